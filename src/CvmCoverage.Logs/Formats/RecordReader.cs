using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// Divides one block after another into records. It depends on nothing but the block and the context that it is given,
/// so that several readers can work on one file at once.
/// </summary>
internal abstract class RecordReader(PropertyLedger wanted, Origin origin) : Records(wanted, origin)
{
    /// <summary>The most bytes in a line or a record.</summary>
    public const int RecordLimit = 16 * 1024 * 1024;

    private readonly TextBuffer _currentRepair = new();
    private readonly TextBuffer _earlierRepair = new();
    private (RecordReader Reader, Block Block)? _again;
    private bool? _isAscii;
    private (int Offset, int Lines) _counted;

    /// <summary>How much of the block has been read. The rest starts a record that ends in a later block.</summary>
    public int Consumed { get; protected set; }

    /// <summary>What the next record is read with, such as a table's columns. It is replaced, never changed.</summary>
    public object? Context { get; protected set; }

    /// <summary>The format that made it.</summary>
    public RecordFormat? Source { get; set; }

    /// <summary>What was wrong with the block so far.</summary>
    public Findings Findings { get; } = new();

    public virtual int LinesConsumed => Block.LineEndsBefore(Consumed);

    public override ByteRange Text
    {
        [MethodImpl(Hot.Path)]
        get => CurrentRange;
    }

    protected PropertyLedger Wanted => Values.Wanted;

    protected Block Block { get; private set; } = new();

    protected ReadOnlySpan<byte> Unread
    {
        [MethodImpl(Hot.Inline)]
        get => new(Block.Bytes, Consumed, Block.Length - Consumed);
    }

    /// <summary>The current record as valid UTF-8.</summary>
    protected ByteRange CurrentRange
    {
        [MethodImpl(Hot.Inline)]
        get => Decode(Place, _currentRepair);
    }

    protected ReadOnlySpan<byte> CurrentText
    {
        [MethodImpl(Hot.Inline)]
        get => Decode(Place, _currentRepair).Text;
    }

    // Checking the block once is cheaper than checking each line.
    protected bool IsAscii
    {
        [MethodImpl(Hot.Inline)]
        get => _isAscii ??= ByteKernels.IsAscii(Block.Visible);
    }

    protected virtual string TooLongAdvice => "Check that the file is text with line ends, and check -Encoding.";

    public virtual void Open(Block block, object? context)
    {
        Block = block;
        Context = context;
        Consumed = 0;
        _isAscii = null;
        _counted = default;
        Findings.Clear();
    }

    public override long Skip(long count)
    {
        long skipped = 0;
        while (skipped < count && Read())
        {
            skipped++;
        }

        return skipped;
    }

    /// <summary>An earlier record's text. It leaves the current one's alone, whose words may still be in use.</summary>
    public sealed override ReadOnlySpan<byte> TextAt(RecordPlace place) => RangeAt(place).Text;

    /// <summary>Each count goes on from the last, so that a block of new classes is counted once.</summary>
    public override (string? Path, long? LineNumber) SourceAt(RecordPlace place)
    {
        if (place.Start < _counted.Offset)
        {
            _counted = default;
        }

        _counted = (place.Start, _counted.Lines + Block.LineEndsBefore(place.Start, _counted.Offset));
        return (Origin.Path, Block.FirstLine + _counted.Lines);
    }

    public sealed override Records AsVersion1(RecordPlace place, Ties ties)
    {
        // A record that was wrapped is plain JSON by itself.
        RecordFormat format = Source!.Kind == FormatKind.WrappedJson ? JsonReader.Format(isArray: false) : Source;
        _again ??= (format.NewReader(Wanted.Copy(), Origin.AsVersion1()), new Block());
        (RecordReader reader, Block block) = _again.Value;
        block.Clear();
        block.Append(Block.Visible.Slice(place.Start, place.Length));
        block.Append("\n"u8);
        block.IsLast = true;
        block.IsToldUtf8 = Block.IsToldUtf8;
        reader.Open(block, ContextAlone(ties));
        return reader;
    }

    /// <summary>The error for a record that starts at the unread text.</summary>
    public CoverageException TooLong() => new(
        Fault.RecordTooLong,
        $"The record on line {Printable.Number(Block.LineAt(Consumed))} is over the limit of 16 MiB. {TooLongAdvice}");

    /// <summary>Makes the start of the unread text the current record.</summary>
    [MethodImpl(Hot.Inline)]
    protected void Take(int length, int lengthWithEnd)
    {
        Place = length <= RecordLimit ? new RecordPlace(Consumed, length) : throw TooLong();
        Consumed += lengthWithEnd;
    }

    /// <summary>Makes the next line the current record, if the block has all of it.</summary>
    [MethodImpl(Hot.Inline)]
    protected bool TakeLine()
    {
        ReadOnlySpan<byte> unread = Unread;
        int end = AsciiText.EndOfLine(unread, 0);
        if (end == unread.Length && (end == 0 || !Block.IsFinal))
        {
            return false;
        }

        Take(end, AsciiText.AfterLineEnd(unread, end));
        return true;
    }

    protected ByteRange RangeAt(RecordPlace place) => Decode(place, _earlierRepair);

    protected void Note(Finding finding, string reason = "") => Findings.Add(finding, Place.Start, reason);

    protected bool Reject(string reason)
    {
        Note(Finding.Malformed, reason);
        return false;
    }

    /// <summary>What one of its records is read with, if it is taken out of its block.</summary>
    protected virtual object? ContextAlone(Ties ties) => Context;

    /// <summary>Appends a record that is not valid UTF-8, as text that is.</summary>
    protected virtual void AppendRepaired(TextBuffer target, ReadOnlySpan<byte> record) =>
        TextRepair.Append(target, record, Block.IsToldUtf8);

    [MethodImpl(Hot.Inline)]
    private ByteRange Decode(RecordPlace place, TextBuffer repair)
    {
        var record = new ByteRange(Block.Bytes, place.Start, place.Length);
        return IsAscii || ByteKernels.IsUtf8(record.Text) ? record : Repair(record.Text, repair);
    }

    [MethodImpl(Hot.Aside)]
    private ByteRange Repair(ReadOnlySpan<byte> record, TextBuffer target)
    {
        Findings.HasInvalidText = true;
        AppendRepaired(target.Clear(), record);
        return target.Range;
    }
}
