namespace CvmCoverage.Formats;

/// <summary>How far a file has been read, and what each block hands on to the next.</summary>
internal sealed class Bookmark(IBlockSource source, RecordFormat format)
{
    private readonly int _mostCarried = format.MostCarried;

    // A longer record is read again only once it has doubled, so that the work stays linear.
    private const int ShortRecord = 4096;

    // The start of a record that the blocks so far do not hold all of.
    private readonly Block _carried = new();
    private int _triedLength;
    private long? _doubtLine;

    public object? Context { get; set; } = format.Context;

    /// <summary>The number of the next line.</summary>
    public long Line { get; set; } = 1;

    /// <summary>How much of the source's text has been read.</summary>
    public long Position { get; private set; }

    public TimeState Times { get; set; }

    public Findings Findings { get; } = new();

    public bool IsBetweenRecords => _carried.Length == 0;

    /// <summary>The most bytes that the record in hand may still need.</summary>
    public int Room => Math.Max(1, _mostCarried - _carried.Length);

    public string? DoubtWarning => _doubtLine is { } line
        ? $"Line {Printable.Number(line)} {source.Doubt!.Reason}. If the file has one encoding, name it with -Encoding."
        : null;

    /// <summary>What is to be read now that this block has come: itself, a longer one, or nothing yet.</summary>
    public Block? Join(Block next, bool isUrgent)
    {
        Block joined = IsBetweenRecords ? next : _carried;
        if (joined != next)
        {
            _carried.Join(next);
        }

        joined.FirstLine = Line;
        bool isWorthTrying = _triedLength <= ShortRecord || joined.Length >= Math.Min(2 * _triedLength, _mostCarried);
        return isWorthTrying || isUrgent || next.IsLast ? joined : null;
    }

    /// <summary>Moves past what a reader has read of the block that <see cref="Join"/> gave.</summary>
    public void Advance(Block block, RecordReader reader, int lines)
    {
        Findings.Absorb(reader.Findings, block);
        if (_doubtLine is null && source.Doubt?.Position - Position is { } offset && offset <= reader.Consumed)
        {
            _doubtLine = block.LineAt((int)offset);
        }

        ReadOnlySpan<byte> rest = block.Text[reader.Consumed..];
        if (rest.Length >= _mostCarried)
        {
            throw reader.TooLong();
        }

        Context = reader.Context;
        _triedLength = rest.Length;
        Times = reader.Facts.Times.After(Times);

        Line += lines;
        Position += reader.Consumed;
        _carried.Clear();
        _carried.Append(rest);
    }
}
