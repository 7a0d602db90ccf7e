using System.Runtime.ExceptionServices;

namespace CvmCoverage.Feeding;

/// <summary>
/// A block, and a guess at its items. The guess is that the block starts between two records, under the same header as
/// before. If that turns out wrong, or anything fails, the block is read again in its turn.
/// </summary>
internal sealed class BlockJob(RecordFile file, Classifier model)
{
    private readonly PropertyLedger _ledger = file.Wanted.Copy();
    private readonly Batch _batch = new(model);
    private RecordReader? _reader;
    private object? _context;
    private TimeState _times;
    private int? _lines;

    public Block Block { get; } = new();

    /// <summary>What ended the file early. It is thrown once all before it has been counted.</summary>
    public ExceptionDispatchInfo? Failure { get; private set; }

    public bool EndsFile => Block.IsLast || Failure is not null;

    public void Fill(int size)
    {
        _context = file.Bookmark.Context;
        _times = file.Bookmark.Times;
        _lines = null;
        Block.Clear();
        try
        {
            file.Source.Fill(Block, size);
        }
        catch (Exception error) when (error is CoverageException or IOException)
        {
            Failure = ExceptionDispatchInfo.Capture(error);
        }
    }

    /// <summary>May run on any thread.</summary>
    public void Guess(Classifier classifier)
    {
        try
        {
            _ledger.Clear();
            _reader ??= file.NewReader(_ledger);
            _reader.Open(Block, _context);
            _reader.Facts.Times.Begin(_times);
            classifier.Run(_reader, _batch, road: null);
            _lines = _reader.LinesConsumed;
        }
        catch (Exception)
        {
            // If it was no fault of the guess, it happens again on the thread that can report it.
            _lines = null;
        }
    }

    /// <summary>Gives the sink the items, if there is a guess and it was right.</summary>
    /// <param name="due">What is to be read next.</param>
    /// <param name="sink">The sink.</param>
    public bool TryDeliver(Block due, ItemSink sink)
    {
        if (_lines is not { } lines || due != Block || !Equals(_context, file.Bookmark.Context))
        {
            return false;
        }

        if (!_reader!.Facts.Times.HoldsAfter(file.Bookmark.Times) || !sink.TryTakeWhole(_batch))
        {
            return false;
        }

        file.Wanted.Absorb(_ledger);
        file.Bookmark.Advance(Block, _reader, lines);
        return true;
    }
}
