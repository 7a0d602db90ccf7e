using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>Reads binary XML between two places. Going beyond the second is an InvalidDataException.</summary>
internal struct BinXmlCursor(byte[] bytes, int start, int end)
{
    public int At { get; private set; } = start;

    /// <summary>The next token, without the bit that says that more of its kind follows.</summary>
    public readonly int Token => At < end ? bytes[At] & ~0x40 : 0;

    public static InvalidDataException Invalid() => new("The binary XML is not valid.");

    /// <summary>Moves past some bytes, and returns where they start.</summary>
    [MethodImpl(Hot.Inline)]
    public int Skip(int count)
    {
        if (count < 0 || count > end - At)
        {
            throw Invalid();
        }

        At += count;
        return At - count;
    }

    [MethodImpl(Hot.Inline)]
    public byte ReadByte() => bytes[Skip(1)];

    [MethodImpl(Hot.Inline)]
    public int ReadUInt16()
    {
        int at = Skip(2);
        return bytes[at] | (bytes[at + 1] << 8);
    }

    [MethodImpl(Hot.Inline)]
    public int ReadInt32() => ReadUInt16() | (ReadUInt16() << 16);
}
