#if !NET
// The methods on spans that the engine uses and netstandard2.0 lacks.
namespace System;

internal static class MemoryExtensions
{
    public static Span<T> AsSpan<T>(this T[] array, int start, int length) => new(array, start, length);

    public static int IndexOf(this ReadOnlySpan<byte> span, byte value)
    {
        ArraySegment<byte> bytes = span.Segment;
        int place = Array.IndexOf(bytes.Array, value, bytes.Offset, bytes.Count);
        return place < 0 ? -1 : place - bytes.Offset;
    }

    public static int IndexOf(this ReadOnlySpan<byte> span, ReadOnlySpan<byte> value)
    {
        for (int i = 0; i + value.Length <= span.Length; i++)
        {
            if (span[i] == value[0] && span[i..].StartsWith(value))
            {
                return i;
            }
        }

        return -1;
    }

    public static int IndexOfAny(this ReadOnlySpan<byte> span, byte first, byte second) =>
        span.IndexOfAny(first, second, second);

    public static int IndexOfAny(this ReadOnlySpan<byte> span, byte first, byte second, byte third)
    {
        for (int i = 0; i < span.Length; i++)
        {
            byte value = span[i];
            if (value == first || value == second || value == third)
            {
                return i;
            }
        }

        return -1;
    }

    public static int IndexOfAnyExcept(this ReadOnlySpan<byte> span, byte value)
    {
        for (int i = 0; i < span.Length; i++)
        {
            if (span[i] != value)
            {
                return i;
            }
        }

        return -1;
    }

    public static int LastIndexOf(this ReadOnlySpan<byte> span, byte value) => span.LastIndexOfAny(value, value);

    public static int LastIndexOfAny(this ReadOnlySpan<byte> span, byte first, byte second)
    {
        int i = span.Length - 1;
        while (i >= 0 && span[i] != first && span[i] != second)
        {
            i--;
        }

        return i;
    }

    public static bool StartsWith(this ReadOnlySpan<byte> span, ReadOnlySpan<byte> prefix)
    {
        int same = 0;
        while (same < prefix.Length && same < span.Length && span[same] == prefix[same])
        {
            same++;
        }

        return same == prefix.Length;
    }

    public static bool EndsWith(this ReadOnlySpan<byte> span, ReadOnlySpan<byte> suffix) =>
        span.Length >= suffix.Length && span[(span.Length - suffix.Length)..].StartsWith(suffix);

    public static bool SequenceEqual(this ReadOnlySpan<byte> span, ReadOnlySpan<byte> other) =>
        span.Length == other.Length && span.StartsWith(other);

    public static string GetString(this Text.Encoding encoding, ReadOnlySpan<byte> bytes) =>
        encoding.GetString(bytes.Segment.Array, bytes.Segment.Offset, bytes.Length);
}
#endif
