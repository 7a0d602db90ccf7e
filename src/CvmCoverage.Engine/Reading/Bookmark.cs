namespace CvmCoverage.Reading;

/// <summary>How far a file has been read, and what each block hands on to the next.</summary>
internal sealed class Bookmark(IBlockSource source, object? context)
{
    // The longest record, its CRLF, and the byte that shows a record to be longer.
    private const int MostCarried = RecordReader.RecordLimit + 3;

    // A longer record is read again only once it has doubled, so that the work stays linear.
    private const int ShortRecord = 4096;

    // The start of a record that the blocks so far do not hold all of.
    private readonly Block _carried = new();
    private int _triedLength;
    private long _line = 1;
    private long _position;
    private long? _doubtLine;

    public object? Context { get; private set; } = context;

    public Findings Findings { get; } = new();

    public bool IsBetweenRecords => _carried.Length == 0;

    /// <summary>The most bytes that the record in hand may still need.</summary>
    public int Room => Math.Max(1, MostCarried - _carried.Length);

    public string? DoubtWarning => _doubtLine is { } line
        ? $"Line {Printable.Number(line)} {source.Doubt!.Reason}. If the file has one encoding, name it with -Encoding."
        : null;

    /// <summary>What is to be read now that this block has come: itself, a longer one, or nothing yet.</summary>
    public Block? Join(Block next, bool isUrgent)
    {
        Block joined = IsBetweenRecords ? next : _carried;
        if (joined != next)
        {
            _carried.Append(next.Text);
            (_carried.IsLast, _carried.IsToldUtf8) = (next.IsLast, next.IsToldUtf8);
        }

        joined.FirstLine = _line;
        bool isWorthTrying = _triedLength <= ShortRecord || joined.Length >= Math.Min(2 * _triedLength, MostCarried);
        return isWorthTrying || isUrgent || next.IsLast ? joined : null;
    }

    /// <summary>Moves past what a reader has read of the block that <see cref="Join"/> gave.</summary>
    public void Advance(Block block, RecordReader reader, int lines)
    {
        Findings.Absorb(reader.Findings, block);
        if (_doubtLine is null && source.Doubt?.Position - _position is { } offset && offset <= reader.Consumed)
        {
            _doubtLine = block.LineAt((int)offset);
        }

        ReadOnlySpan<byte> rest = block.Text[reader.Consumed..];
        if (rest.Length >= MostCarried)
        {
            throw reader.TooLong();
        }

        (Context, _triedLength) = (reader.Context, rest.Length);
        _line += lines;
        _position += reader.Consumed;
        _carried.Clear();
        _carried.Append(rest);
    }
}
