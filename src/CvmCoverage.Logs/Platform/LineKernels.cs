using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace CvmCoverage.Platform;

/// <summary>Loops over every byte of a log. As in <see cref="ByteKernels"/>, a vector loop goes first.</summary>
internal static class LineKernels
{
    /// <summary>Counts each LF, and each CR with no LF after it. The last byte is only looked ahead to.</summary>
    [MethodImpl(Hot.Path)]
    public static int CountLineEndsBeforeLast(ReadOnlySpan<byte> text)
    {
        int count = 0;
#if NET
        Vector<byte> lineFeed = new((byte)'\n'), carriageReturn = new((byte)'\r');
        while (Vector.IsHardwareAccelerated && text.Length > Vector<byte>.Count)
        {
            // A lane counts to 255. The last step's look ahead ends within the text.
            ref byte start = ref MemoryMarshal.GetReference(text);
            int length = Math.Min(byte.MaxValue, (text.Length - 1) / Vector<byte>.Count) * Vector<byte>.Count;
            Vector<byte> counts = Vector<byte>.Zero;
            for (nuint at = 0; at < (nuint)length; at += (nuint)Vector<byte>.Count)
            {
                Vector<byte> bytes = Vector.LoadUnsafe(ref start, at), next = Vector.LoadUnsafe(ref start, at + 1);
                var alone = Vector.AndNot(Vector.Equals(bytes, carriageReturn), Vector.Equals(next, lineFeed));
                counts -= Vector.Equals(bytes, lineFeed) | alone;
            }

            text = text[length..];
            count += Vector.Sum(Vector.WidenLower(counts) + Vector.WidenUpper(counts));
        }
#endif
        for (int at = 0; at + 1 < text.Length; at++)
        {
            count += text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n') ? 1 : 0;
        }

        return count;
    }

    /// <summary>How many of (, [ and { there are, less how many of ), ] and }.</summary>
    [MethodImpl(Hot.Path)]
    public static int OpenersLessClosers(ReadOnlySpan<byte> text)
    {
        int count = 0;
        int at = 0;
    #if NET
        // The last window overlaps the one before it, and the bits of the overlap are shifted out.
        for (; Vector256.IsHardwareAccelerated && text.Length >= Width && at < text.Length; at += Width)
        {
            int start = Math.Min(at, text.Length - Width);
            var bytes = Vector256.Create(text.Slice(start, Width));

            // Setting the bit of case makes { of [, and } of ].
            Vector256<byte> folded = bytes | Vector256.Create((byte)0x20);
            count += BitOperations.PopCount((Places(bytes, '(') | Places(folded, '{')) >> (at - start));
            count -= BitOperations.PopCount((Places(bytes, ')') | Places(folded, '}')) >> (at - start));
        }
    #endif
        for (; at < text.Length; at++)
        {
            count += (char)text[at] switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => -1, _ => 0 };
        }

        return count;
    }

    /// <summary>Copies the text with 0 for each digit.</summary>
    [MethodImpl(Hot.Inline)]
    public static void ZeroDigits(ReadOnlySpan<byte> text, Span<byte> target)
    {
#if NET
        if (Vector.IsHardwareAccelerated && text.Length >= Vector<byte>.Count && target.Length >= text.Length)
        {
            ref byte from = ref MemoryMarshal.GetReference(text), to = ref MemoryMarshal.GetReference(target);
            nuint last = (nuint)(text.Length - Vector<byte>.Count);
            for (nuint at = 0; at < last; at += (nuint)Vector<byte>.Count)
            {
                WithZeros(Vector.LoadUnsafe(ref from, at)).StoreUnsafe(ref to, at);
            }

            WithZeros(Vector.LoadUnsafe(ref from, last)).StoreUnsafe(ref to, last);
            return;
        }
#endif
        for (int i = 0; i < text.Length; i++)
        {
            target[i] = (uint)(text[i] - '0') < 10 ? (byte)'0' : text[i];
        }
    }

#if NET
    private const int Width = 32;

    [MethodImpl(Hot.Inline)]
    private static uint Places(Vector256<byte> bytes, char value) =>
        Vector256.Equals(bytes, Vector256.Create((byte)value)).ExtractMostSignificantBits();

    [MethodImpl(Hot.Inline)]
    private static Vector<byte> WithZeros(Vector<byte> bytes)
    {
        var zeros = new Vector<byte>((byte)'0');
        return Vector.ConditionalSelect(Vector.LessThan(bytes - zeros, new Vector<byte>(10)), zeros, bytes);
    }
#endif
}
