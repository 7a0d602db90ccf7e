#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
#endif

namespace CvmCoverage.Platform;

/// <summary>
/// Gives what <see cref="ByteSearch.QuoteOrEscape"/> gives, for many rising places in one text. It looks at 64 bytes at
/// a time, so that the search in one short string need not wait for that in the last.
/// </summary>
internal struct QuoteFinder
{
#if NET
    private const int Window = 64;

    private int _start;
    private ulong _found;

    [MethodImpl(Hot.Inline)]
    public int Next(ReadOnlySpan<byte> text, int at)
    {
        ulong ahead = at - _start < Window ? _found >> (at - _start) : 0;
        if (ahead == 0 && Vector256.IsHardwareAccelerated && at + Window <= text.Length)
        {
            ReadOnlySpan<byte> window = text.Slice(at, Window);
            (_start, _found) = (at, Find(window) | (Find(window[(Window / 2)..]) << (Window / 2)));
            ahead = _found;
        }

        return ahead != 0 ? at + BitOperations.TrailingZeroCount(ahead) : ByteSearch.QuoteOrEscape(text, at);
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Find(ReadOnlySpan<byte> half)
    {
        Vector256<byte> bytes = Vector256.Create(half);
        return (Vector256.Equals(bytes, Vector256.Create((byte)'"'))
            | Vector256.Equals(bytes, Vector256.Create((byte)'\\'))
            | Vector256.LessThan(bytes, Vector256.Create((byte)' '))).ExtractMostSignificantBits();
    }
#else
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "As in the other build.")]
    public readonly int Next(ReadOnlySpan<byte> text, int at) => ByteSearch.QuoteOrEscape(text, at);
#endif
}
