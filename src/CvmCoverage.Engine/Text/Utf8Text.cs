using System.Runtime.CompilerServices;

namespace CvmCoverage.Text;

/// <summary>Code points and white space in valid UTF-8. A <see cref="Parts"/> marker reads as U+FFFD.</summary>
internal static class Utf8Text
{
    /// <summary>Returns the code point at <paramref name="at"/>, and moves past it.</summary>
    public static int Read(ReadOnlySpan<byte> text, ref int at)
    {
        int lead = text[at++];
        if (lead < 0x80)
        {
            return lead;
        }

        if (Parts.IsMarker(lead))
        {
            return 0xFFFD;
        }

        int trailing = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
        int codePoint = lead & (0x3F >> trailing);
        while (trailing-- > 0)
        {
            codePoint = (codePoint << 6) | (text[at++] & 0x3F);
        }

        return codePoint;
    }

    public static bool IsContinuation(byte value) => (value & 0xC0) == 0x80;

    /// <summary>Where the last character starts.</summary>
    public static int StartOfLast(ReadOnlySpan<byte> text)
    {
        int last = text.Length - 1;
        while (last > 0 && IsContinuation(text[last]))
        {
            last--;
        }

        return last;
    }

    [MethodImpl(Hot.Inline)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) =>
        text.IsEmpty || ((sbyte)text[0] > ' ' && (sbyte)text[^1] > ' ') ? text : TrimEnd(TrimStart(text));

    [MethodImpl(Hot.Path)]
    private static ReadOnlySpan<byte> TrimStart(ReadOnlySpan<byte> text)
    {
        int start = 0, next = 0;
        while (next < text.Length && IsWhiteSpace(Read(text, ref next)))
        {
            start = next;
        }

        return text[start..];
    }

    [MethodImpl(Hot.Path)]
    private static ReadOnlySpan<byte> TrimEnd(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty)
        {
            int last = StartOfLast(text), at = last;
            if (!IsWhiteSpace(Read(text, ref at)))
            {
                break;
            }

            text = text[..last];
        }

        return text;
    }

    // Unicode's White_Space property, spelt out so that it is the same on every runtime.
    private static bool IsWhiteSpace(int codePoint) =>
        codePoint is (>= 0x09 and <= 0x0D) or 0x20 or 0x85 or 0xA0 or 0x1680
        or (>= 0x2000 and <= 0x200A) or 0x2028 or 0x2029 or 0x202F or 0x205F or 0x3000;
}
