using System.Runtime.CompilerServices;
using CvmCoverage.Platform;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>
/// Divides one block after another into records. It depends on nothing but the block and the context that it is given,
/// so that several readers can work on one file at once.
/// </summary>
internal abstract class RecordReader : Records
{
    /// <summary>The most bytes in a line or a record.</summary>
    public const int RecordLimit = 16 * 1024 * 1024;

    private readonly TextBuffer _currentRepair = new();
    private readonly TextBuffer _earlierRepair = new();
    private bool? _isAscii;

    /// <summary>How much of the block has been read. The rest starts a record that ends in a later block.</summary>
    public int Consumed { get; protected set; }

    /// <summary>What the next record is read with, such as a table's columns. It is replaced, never changed.</summary>
    public object? Context { get; protected set; }

    /// <summary>What was wrong with the block so far.</summary>
    public Findings Findings { get; } = new();

    public virtual int LinesConsumed => Block.LineEndsBefore(Consumed);

    protected Block Block { get; private set; } = new();

    protected ReadOnlySpan<byte> Unread
    {
        [MethodImpl(Hot.Inline)]
        get => new(Block.Bytes, Consumed, Block.Length - Consumed);
    }

    /// <summary>The current record as valid UTF-8.</summary>
    protected ReadOnlySpan<byte> CurrentText => Decode(Place, _currentRepair);

    protected virtual string TooLongAdvice => "Check that the file is text with line ends, and check -Encoding.";

    public virtual void Open(Block block, object? context)
    {
        (Block, Context, Consumed, _isAscii) = (block, context, 0, null);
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
    public sealed override ReadOnlySpan<byte> TextAt(RecordPlace place) => Decode(place, _earlierRepair);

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
        if (end == unread.Length && (end == 0 || !Block.IsLast))
        {
            return false;
        }

        Take(end, AsciiText.AfterLineEnd(unread, end));
        return true;
    }

    protected void Note(Finding finding, string reason = "") => Findings.Add(finding, Place.Start, reason);

    protected bool Reject(string reason)
    {
        Note(Finding.Malformed, reason);
        return false;
    }

    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<byte> Decode(RecordPlace place, TextBuffer repair)
    {
        // Checking the block once is cheaper than checking each line.
        _isAscii ??= ByteKernels.IsAscii(Block.Text);
        var record = new ReadOnlySpan<byte>(Block.Bytes, place.Start, place.Length);
        return _isAscii.Value || ByteKernels.IsUtf8(record) ? record : Repair(record, repair);
    }

    private ReadOnlySpan<byte> Repair(ReadOnlySpan<byte> record, TextBuffer target)
    {
        Findings.HasInvalidText = true;
        TextRepair.Append(target.Clear(), record, Block.IsToldUtf8);
        return target.Text;
    }
}
