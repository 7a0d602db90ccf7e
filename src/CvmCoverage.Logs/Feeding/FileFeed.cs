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
    private readonly Queue<BlockJob> _ahead = new();
    private readonly Stack<BlockJob> _free = new();
    private Crew? _crew;
    private long _filledBytes;
    private bool _hasEnded;

    public FileFeed(RecordFile file, Road road, Pace pace)
    {
        _file = file;
        _road = road;
        _pace = pace;
        _reader = file.NewReader(file.Wanted);
        _reader.Values.Scripts = NeedsScripts(_reader) ? road.Scripts : null;
    }

    private bool MayShare => _pace.Workers > 0 && !_file.IsPipe && _road.MayWorkAheadOn(_reader);

    public static void Run(RecordFile file, Road road, Pace pace)
    {
        using var feed = new FileFeed(file, road, pace);
        feed.Run();
    }

    /// <summary>Takes a block that did not come from the file's source.</summary>
    /// <param name="isUrgent">It may well end a record.</param>
    public void Push(Block block, bool isUrgent)
    {
        if (_file.Bookmark.Join(block, isUrgent) is { } due)
        {
            ReadInTurn(due);
        }
    }

    public void Dispose() => _crew?.Dispose();

    // A line has no fields, but as a string it has properties, such as Length.
    private static bool NeedsScripts(RecordReader reader) => reader.Values.Wanted.Fields.Any(name =>
        name is null || (reader is LineReader && name.OfFile == FileProperty.None));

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
            BlockJob job = _free.Count > 0 ? _free.Pop() : new BlockJob(_file, _road.Classifier);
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
        _reader.Facts.Times.Begin(_file.Bookmark.Times);
        long before = _road.Sink.Seen;
        try
        {
            _road.Carry(_reader);
        }
        catch (CoverageException)
        {
            _file.Bookmark.Findings.Absorb(_reader.Findings, block);
            _file.IsTorn = _road.Sink.Seen != before;
            throw;
        }

        _file.Bookmark.Advance(block, _reader, _reader.LinesConsumed);
    }
}
