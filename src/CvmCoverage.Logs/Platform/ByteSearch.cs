using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace CvmCoverage.Platform;

/// <summary>
/// The searches that the readers spend their time in. As in <see cref="ByteKernels"/>, a vector loop goes before the
/// obvious one. Each returns the length of the text if it finds nothing.
/// </summary>
internal static class ByteSearch
{
#if NET
    private const int Width = 16;
#endif

    /// <summary>The first NUL, or byte from 0xEF up: what padding, UTF-16 and byte-order marks have.</summary>
    [MethodImpl(Hot.Path)]
    public static int ZeroOrHigh(ReadOnlySpan<byte> text)
    {
        int at = 0;
#if NET
        ref byte start = ref MemoryMarshal.GetReference(text);
        for (int step = Vector<byte>.Count; Vector.IsHardwareAccelerated && at + (2 * step) <= text.Length;)
        {
            // Taking 1 away turns a NUL into the highest byte.
            Vector<byte> first = Vector.LoadUnsafe(ref start, (nuint)at) - Vector<byte>.One;
            Vector<byte> second = Vector.LoadUnsafe(ref start, (nuint)(at + step)) - Vector<byte>.One;
            if (Vector.GreaterThanOrEqualAny(Vector.Max(first, second), new Vector<byte>(0xEE)))
            {
                break;
            }

            at += 2 * step;
        }
#endif
        while (at < text.Length && text[at] is > 0 and < 0xEF)
        {
            at++;
        }

        return at;
    }

    /// <summary>
    /// The first place from here on with one byte, and another at a distance. It ignores the bit of case.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static int Pair(ReadOnlySpan<byte> text, int at, byte first, byte last, int distance)
    {
        const byte Case = 0x20;
#if NET
        for (; Vector128.IsHardwareAccelerated && at + distance + Width <= text.Length; at += Width)
        {
            Vector128<byte> firsts = Is(Load(text, at) | Vector128.Create(Case), (char)(first | Case));
            Vector128<byte> lasts = Is(Load(text, at + distance) | Vector128.Create(Case), (char)(last | Case));
            if ((firsts & lasts).ExtractMostSignificantBits() is var found and not 0)
            {
                return at + BitOperations.TrailingZeroCount(found);
            }
        }
#endif
        for (; at + distance < text.Length; at++)
        {
            if ((text[at] | Case) == (first | Case) && (text[at + distance] | Case) == (last | Case))
            {
                return at;
            }
        }

        return text.Length;
    }

    /// <summary>The first place from here on where eight hex digits start.</summary>
    [MethodImpl(Hot.Path)]
    public static int EightHexDigits(ReadOnlySpan<byte> text, int at)
    {
#if NET
        // Each step leaves the bits at which a run of twice the length starts. The windows overlap by seven.
        for (; Vector256.IsHardwareAccelerated && at + 32 <= text.Length; at += 32 - 7)
        {
            var bytes = Vector256.Create(text.Slice(at, 32));
            Vector256<byte> fromA = (bytes | Vector256.Create((byte)0x20)) - Vector256.Create((byte)'a');
            uint starts = (Vector256.LessThan(bytes - Vector256.Create((byte)'0'), Vector256.Create((byte)10))
                | Vector256.LessThan(fromA, Vector256.Create((byte)6))).ExtractMostSignificantBits();
            starts &= starts >> 1;
            starts &= starts >> 2;
            starts &= starts >> 4;
            if (starts != 0)
            {
                return at + BitOperations.TrailingZeroCount(starts);
            }
        }
#endif
        for (int run = 0; at < text.Length; at++)
        {
            bool isHex = (uint)(text[at] - '0') < 10 | (uint)((text[at] | 0x20) - 'a') < 6;
            run = isHex ? run + 1 : 0;
            if (run == 8)
            {
                return at - 7;
            }
        }

        return text.Length;
    }

    /// <summary>The first space or tab from here on.</summary>
    [MethodImpl(Hot.Path)]
    public static int Blank(ReadOnlySpan<byte> text, int at)
    {
#if NET
        for (; Vector128.IsHardwareAccelerated && at >= 0 && at + Width <= text.Length; at += Width)
        {
            Vector128<byte> bytes = Load(text, at);
            if ((Is(bytes, ' ') | Is(bytes, '\t')).ExtractMostSignificantBits() is var found and not 0)
            {
                return at + BitOperations.TrailingZeroCount(found);
            }
        }
#endif
        while (at < text.Length && (char)text[at] is not (' ' or '\t'))
        {
            at++;
        }

        return at;
    }

    /// <summary>The first quote, backslash or control character from here on: what a JSON string stops at.</summary>
    [MethodImpl(Hot.Inline)]
    public static int QuoteOrEscape(ReadOnlySpan<byte> text, int at)
    {
#if NET
        for (; Vector128.IsHardwareAccelerated && at + Width <= text.Length; at += Width)
        {
            Vector128<byte> bytes = Load(text, at);
            Vector128<byte> controls = Vector128.LessThan(bytes, Vector128.Create((byte)' '));
            uint found = (Is(bytes, '"') | Is(bytes, '\\') | controls).ExtractMostSignificantBits();
            if (found != 0)
            {
                return at + BitOperations.TrailingZeroCount(found);
            }
        }
#endif
        while (at < text.Length && text[at] is >= (byte)' ' and not ((byte)'"' or (byte)'\\'))
        {
            at++;
        }

        return at;
    }

    /// <summary>
    /// The first quote or line end. The places of the delimiters before it are noted. The search gives up where there
    /// may be no room for more of them.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public static int QuoteOrLineEnd(ReadOnlySpan<byte> text, byte delimiter, int[] places, out int placeCount)
    {
        int at = 0, count = 0;
#if NET
        for (; Vector128.IsHardwareAccelerated && at + Width <= text.Length && count + Width <= places.Length;)
        {
            Vector128<byte> bytes = Load(text, at);
            uint stops = (Is(bytes, '"') | Is(bytes, '\n') | Is(bytes, '\r')).ExtractMostSignificantBits();
            uint beforeStop = (stops - 1) & ~stops;
            uint found = Is(bytes, (char)delimiter).ExtractMostSignificantBits() & beforeStop;
            for (; found != 0; found &= found - 1)
            {
                places[count++] = at + BitOperations.TrailingZeroCount(found);
            }

            if (stops != 0)
            {
                placeCount = count;
                return at + BitOperations.TrailingZeroCount(stops);
            }

            at += Width;
        }
#endif
        for (; at < text.Length && count < places.Length && (char)text[at] is not ('"' or '\n' or '\r'); at++)
        {
            places[count] = at;
            count += text[at] == delimiter ? 1 : 0;
        }

        placeCount = count;
        return at;
    }

#if NET
    [MethodImpl(Hot.Inline)]
    private static Vector128<byte> Load(ReadOnlySpan<byte> text, int at) =>
        Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text), (nuint)at);

    [MethodImpl(Hot.Inline)]
    private static Vector128<byte> Is(Vector128<byte> bytes, char value) =>
        Vector128.Equals(bytes, Vector128.Create((byte)value));
#endif
}
