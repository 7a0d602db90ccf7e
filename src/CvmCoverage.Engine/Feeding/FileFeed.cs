using CvmCoverage.Reading;

namespace CvmCoverage.Feeding;

/// <summary>Takes one file down the road, block by block and in order, while other threads work ahead.</summary>
internal sealed class FileFeed : IDisposable
{
    // A small file should not pay for a large block.
    private const int FirstBlockSize = 32 * 1024;

    private readonly RecordFile _file;
    private readonly Road _road;
    private readonly Pace _pace;
    private readonly RecordReader _reader;
    private readonly Records _records;
    private readonly Queue<BlockJob> _ahead = new();
    private readonly Stack<BlockJob> _free = new();
    private Crew? _crew;
    private long _filledBytes;
    private bool _hasEnded;

    private FileFeed(RecordFile file, Road road, Pace pace, Func<RecordReader, Records>? wrap)
    {
        (_file, _road, _pace) = (file, road, pace);
        _reader = file.Format.NewReader(file.Wanted);
        _records = wrap?.Invoke(_reader) ?? _reader;
    }

    private bool MayShare => _pace.Workers > 0 && !_file.IsPipe && !_records.IsStepwise && !_road.Sink.IsStepwise;

    /// <param name="file">The file.</param>
    /// <param name="road">The road.</param>
    /// <param name="pace">How to divide the work.</param>
    /// <param name="wrap">May put stepwise records in front of the file's own.</param>
    public static void Run(RecordFile file, Road road, Pace pace, Func<RecordReader, Records>? wrap = null)
    {
        using var feed = new FileFeed(file, road, pace, wrap);
        feed.Run();
    }

    public void Dispose() => _crew?.Dispose();

    private void Run()
    {
        for (ReadAhead(); _ahead.Count > 0; ReadAhead())
        {
            BlockJob job = _ahead.Dequeue();
            _crew?.Await(job);
            _road.Stop.ThrowIfRaised();
            Block? due = _file.Bookmark.Join(job.Block, isUrgent: _file.IsPipe || job.EndsFile);
            if (due is not null && !job.TryDeliver(due, _road.Sink))
            {
                ReadInTurn(due);
            }

            job.Failure?.Throw();
            _free.Push(job);
        }
    }

    // While a record lies across blocks, a guess at the next would most likely be wrong.
    private void ReadAhead()
    {
        bool worksAhead = MayShare && _filledBytes >= _pace.AloneBytes && _file.Bookmark.IsBetweenRecords;
        while (!_hasEnded && _ahead.Count < (worksAhead ? _pace.Depth : 1))
        {
            BlockJob job = _free.Count > 0 ? _free.Pop() : new BlockJob(_file);
            int size = (int)Math.Min(Math.Max(FirstBlockSize, _filledBytes), _pace.BlockSize);
            job.Fill(Math.Min(size, _file.Bookmark.Room));
            _filledBytes += job.Block.Length;
            _hasEnded = job.EndsFile;
            _ahead.Enqueue(job);
            if (worksAhead)
            {
                (_crew ??= new Crew(_pace.Workers, _road)).Post(job);
            }
        }
    }

    private void ReadInTurn(Block block)
    {
        _reader.Open(block, _file.Bookmark.Context);
        try
        {
            _road.Carry(_records);
        }
        catch (CoverageException)
        {
            _file.Bookmark.Findings.Absorb(_reader.Findings, block);
            throw;
        }

        _file.Bookmark.Advance(block, _reader, _reader.LinesConsumed);
    }
}
