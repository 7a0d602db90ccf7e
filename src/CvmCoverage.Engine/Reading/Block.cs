using CvmCoverage.Platform;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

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

    /// <summary>Nothing follows, so a record that lacks its end is whole.</summary>
    public bool IsLast { get; set; }

    public bool IsToldUtf8 { get; set; }

    /// <summary>Known only once the blocks before it have been read.</summary>
    public long FirstLine { get; set; }

    public void Clear() => (Length, IsLast) = (0, false);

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

    public int LineEndsBefore(int offset)
    {
        ReadOnlySpan<byte> text = Text[..Math.Min(offset + 1, Length)];
        bool endsInOne = offset == Length && AsciiText.IsLineEnd(text.At(offset - 1));
        return ByteKernels.CountLineEndsBeforeLast(text) + (endsInOne ? 1 : 0);
    }

    public long LineAt(int offset) => FirstLine + LineEndsBefore(offset);
}
