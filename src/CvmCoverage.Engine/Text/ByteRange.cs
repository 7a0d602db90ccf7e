using System.Runtime.CompilerServices;

namespace CvmCoverage.Text;

/// <summary>Some bytes of an array: a span that a field can hold.</summary>
internal readonly record struct ByteRange(byte[] Bytes, int Start, int Length)
{
    public static ByteRange Empty => new([], 0, 0);

    public ReadOnlySpan<byte> Text
    {
        [MethodImpl(Hot.Inline)]
        get => new(Bytes, Start, Length);
    }

    [MethodImpl(Hot.Inline)]
    public ByteRange Slice(int start, int length) => new(Bytes, Start + start, length);
}
