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
    public const int SlotCount = 1 << SlotBits;

    private const int SlotBits = 14;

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

    [MethodImpl(Hot.Inline)]
    public static int SlotOf(uint four) => (int)((four * 0x9E3779B1) >> (32 - SlotBits));

    /// <summary>The next place whose four bytes fall in a marked one of <see cref="SlotCount"/> slots, or -1.</summary>
    [MethodImpl(Hot.Path)]
    public static int NextMarked(ReadOnlySpan<byte> text, int at, bool[] slots)
    {
#if NET
        // One load holds the four bytes of each of four places.
        ref bool first = ref slots.AsSpan(0, SlotCount)[0];
        for (; at + sizeof(ulong) <= text.Length && at >= 0; at += 4)
        {
            ulong eight = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), at));
            if (Unsafe.Add(ref first, SlotOf((uint)eight)) | Unsafe.Add(ref first, SlotOf((uint)(eight >> 8)))
                | Unsafe.Add(ref first, SlotOf((uint)(eight >> 16)))
                    | Unsafe.Add(ref first, SlotOf((uint)(eight >> 24))))
            {
                break;
            }
        }
#endif
        for (; at + sizeof(uint) <= text.Length; at++)
        {
            if (slots[SlotOf(System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(text[at..]))])
            {
                return at;
            }
        }

        return -1;
    }

    /// <summary>
    /// How many letters from A to Z a text starts with, if fewer than 16 and if it has 16 bytes. Otherwise 0.
    /// </summary>
    /// <param name="hexLetters">A bit for each of those that is from A to F.</param>
    [MethodImpl(Hot.Inline)]
    public static int LeadingLetters(ReadOnlySpan<byte> text, out uint hexLetters)
    {
        hexLetters = 0;
#if NET
        if (Vector128.IsHardwareAccelerated && text.Length >= Vector128<byte>.Count)
        {
            Vector128<byte> fromA =
                (Vector128.Create(text) | Vector128.Create((byte)0x20)) - Vector128.Create((byte)'a');
            uint letters = Vector128.LessThan(fromA, Vector128.Create((byte)26)).ExtractMostSignificantBits();
            int count = BitOperations.TrailingZeroCount(~letters) & 15;
            hexLetters =
                Vector128.LessThan(fromA, Vector128.Create((byte)6)).ExtractMostSignificantBits() & ((1u << count) - 1);
            return count;
        }
#endif
        return 0;
    }

#if NET
    private const int Width = 32;

    [MethodImpl(Hot.Inline)]
    private static uint Places(Vector256<byte> bytes, char value) =>
        Vector256.Equals(bytes, Vector256.Create((byte)value)).ExtractMostSignificantBits();
#endif
}
