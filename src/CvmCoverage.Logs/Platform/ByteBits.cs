#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CvmCoverage.Platform;

/// <summary>Tells which of a text's first 64 bytes are of some kind, with a bit for each.</summary>
[method: MethodImpl(Hot.Inline)]
internal readonly struct ByteBits(ReadOnlySpan<byte> text)
{
    public const int Length = 64;

    private readonly Vector256<byte> _low = Vector256.Create(text);
    private readonly Vector256<byte> _high = Vector256.Create(text[32..]);

    [MethodImpl(Hot.Inline)]
    public ulong Where(char value)
    {
        var wanted = Vector256.Create((byte)value);
        return Bits(Vector256.Equals(_low, wanted), Vector256.Equals(_high, wanted));
    }

    [MethodImpl(Hot.Inline)]
    public ulong Between(char first, char last)
    {
        Vector256<byte> start = Vector256.Create((byte)first), count = Vector256.Create((byte)(last - first + 1));
        return Bits(Vector256.LessThan(_low - start, count), Vector256.LessThan(_high - start, count));
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Bits(Vector256<byte> low, Vector256<byte> high) =>
        low.ExtractMostSignificantBits() | ((ulong)high.ExtractMostSignificantBits() << 32);
}
#endif
