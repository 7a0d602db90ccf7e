#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text;
#endif

namespace CvmCoverage.Platform;

/// <summary>
/// The loops that touch every byte. Each is the obvious loop, which is all that netstandard2.0 runs, behind a vector
/// loop that does the same on net8.0.
/// </summary>
internal static class ByteKernels
{
    public static bool IsAscii(ReadOnlySpan<byte> text)
    {
#if NET
        return Ascii.IsValid(text);
#else
        int all = 0;
        foreach (byte value in text)
        {
            all |= value;
        }

        return all < 0x80;
#endif
    }

    /// <summary>Copies the text with A to Z in lower case, and tells whether all of it was ASCII.</summary>
    public static bool LowerAscii(ReadOnlySpan<byte> text, Span<byte> target)
    {
#if NET
        if (Vector128.IsHardwareAccelerated && text.Length >= Vector128<byte>.Count)
        {
            Vector128<byte> seen = Vector128<byte>.Zero;
            int last = text.Length - Vector128<byte>.Count;
            for (int at = 0; ; at = Math.Min(at + Vector128<byte>.Count, last))
            {
                var bytes = Vector128.Create(text[at..]);
                var capitals = Vector128.LessThan(bytes - Vector128.Create((byte)'A'), Vector128.Create((byte)26));
                (bytes | (capitals & Vector128.Create((byte)0x20))).CopyTo(target[at..]);
                seen |= bytes;
                if (at == last)
                {
                    return seen.ExtractMostSignificantBits() == 0;
                }
            }
        }
#endif
        int all = 0;
        for (int i = 0; i < text.Length; i++)
        {
            byte value = text[i];
            target[i] = (uint)(value - 'A') < 26 ? (byte)(value | 0x20) : value;
            all |= value;
        }

        return all < 0x80;
    }
}
