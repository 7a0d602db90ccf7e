using System.Runtime.CompilerServices;

namespace CvmCoverage.Files;

/// <summary>Gives a file's bytes in blocks, each of which most likely starts where a record does.</summary>
internal interface IBlockSource
{
    /// <summary>The first place that may have been read wrongly.</summary>
    Doubt? Doubt { get; }

    /// <summary>Fills an empty block with about this many bytes, or marks it as the last.</summary>
    void Fill(Block block, int size);

    /// <summary>Adds what only the file's end can show, and returns a warning about its encoding, if any.</summary>
    string? Conclude(Findings findings);
}

/// <summary>A stretch of a file: the unit of work. It is used again and again, so reading allocates nothing.</summary>
internal sealed class Block
{
    private byte[] _bytes = [];

    public byte[] Bytes => _bytes;

    public int Length { get; set; }

    public ReadOnlySpan<byte> Text => new(_bytes, 0, Length);

    /// <summary>
    /// How many bytes of the next block follow this one's, for a reader that must see what comes next.
    /// </summary>
    public int Lookahead { get; set; }

    public ReadOnlySpan<byte> Visible
    {
        [MethodImpl(Hot.Inline)]
        get => new(_bytes, 0, Length + Lookahead);
    }

    /// <summary>Nothing follows for now.</summary>
    public bool IsLast { get; set; }

    /// <summary>The file may still grow.</summary>
    public bool IsOpenEnded { get; set; }

    /// <summary>The file has not grown for a while, so its last entry has most likely ended.</summary>
    public bool IsQuiet { get; set; }

    /// <summary>Nothing will ever follow, so a record that lacks its end is whole.</summary>
    public bool IsFinal => IsLast && !IsOpenEnded;

    public bool IsToldUtf8 { get; set; }

    /// <summary>Known only once the blocks before it have been read.</summary>
    public long FirstLine { get; set; }

    public void Clear()
    {
        Length = 0;
        Lookahead = 0;
        IsLast = false;
    }

    /// <summary>Takes in the block that comes after it.</summary>
    public void Join(Block next)
    {
        Append(next.Visible);
        Length -= next.Lookahead;
        Lookahead = next.Lookahead;
        IsLast = next.IsLast;
        IsOpenEnded = next.IsOpenEnded;
        IsQuiet = next.IsQuiet;
        IsToldUtf8 = next.IsToldUtf8;
    }

    public void Reserve(int count)
    {
        if (count > _bytes.Length - Length)
        {
            Array.Resize(ref _bytes, Math.Max(Length + count, 2 * Length));
        }
    }

    /// <summary>The bytes may be the block's own.</summary>
    public void Append(ReadOnlySpan<byte> bytes)
    {
        Reserve(bytes.Length);
        bytes.CopyTo(_bytes.AsSpan(Length, bytes.Length));
        Length += bytes.Length;
    }

    public int LineEndsBefore(int offset, int from = 0)
    {
        ReadOnlySpan<byte> text = Text[from..Math.Min(offset + 1, Length)];
        bool endsInOne = offset == Length && AsciiText.IsLineEnd(text.At(offset - from - 1));
        return LineKernels.CountLineEndsBeforeLast(text) + (endsInOne ? 1 : 0);
    }

    public long LineAt(int offset) => FirstLine + LineEndsBefore(offset);
}
