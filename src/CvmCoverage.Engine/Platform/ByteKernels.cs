using System.Runtime.CompilerServices;
using System.Text;
#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Unicode;
#endif

namespace CvmCoverage.Platform;

/// <summary>
/// The loops that check or copy every byte. Each is the obvious loop, which is all that netstandard2.0 runs,
/// behind a vector loop that does the same on net8.0.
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

    public static bool IsUtf8(ReadOnlySpan<byte> text)
    {
#if NET
        return Ascii.IsValid(text) || Utf8.IsValid(text);
#else
        // Bad bytes come back as U+FFFD, which is not what they were.
        return IsAscii(text) || text.SequenceEqual(Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(text)));
#endif
    }

    /// <summary>Copies the text with A to Z in lower case, and tells whether all of it was ASCII.</summary>
    [MethodImpl(Hot.Path)]
    public static bool LowerAscii(ReadOnlySpan<byte> text, Span<byte> target)
    {
#if NET
        if (Vector.IsHardwareAccelerated && text.Length >= Vector<byte>.Count && target.Length >= text.Length)
        {
            // The last bytes are done first, and overlap the loop's last step. Every step lies within both spans.
            ref byte from = ref MemoryMarshal.GetReference(text), to = ref MemoryMarshal.GetReference(target);
            nuint last = (nuint)(text.Length - Vector<byte>.Count);
            Vector<byte> seen = Vector.LoadUnsafe(ref from, last);
            Lower(seen).StoreUnsafe(ref to, last);
            for (nuint at = 0; at < last; at += (nuint)Vector<byte>.Count)
            {
                var bytes = Vector.LoadUnsafe(ref from, at);
                Lower(bytes).StoreUnsafe(ref to, at);
                seen |= bytes;
            }

            return (seen & new Vector<byte>(0x80)) == Vector<byte>.Zero;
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

#if NET
    [MethodImpl(Hot.Inline)]
    private static Vector<byte> Lower(Vector<byte> bytes)
    {
        Vector<byte> isUpper = Vector.LessThan(bytes - new Vector<byte>((byte)'A'), new Vector<byte>(26));
        return bytes | (isUpper & new Vector<byte>(0x20));
    }
#endif
}
