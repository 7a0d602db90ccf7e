using System.Runtime.CompilerServices;

namespace CvmCoverage.Text;

/// <summary>A terminal's colour codes, such as ESC [ 1;31 m.</summary>
internal static class Colours
{
    private const byte Escape = 0x1B;

    /// <summary>The length of the code that starts here, or 0.</summary>
    [MethodImpl(Hot.Inline)]
    public static int LengthAt(ReadOnlySpan<byte> text, int start)
    {
        if (text[start] != Escape || text.At(start + 1) != '[')
        {
            return 0;
        }

        int end = start + 2;
        while ((char)text.At(end) is (>= '0' and <= '9') or ';')
        {
            end++;
        }

        return text.At(end) == 'm' ? end + 1 - start : 0;
    }

    /// <summary>The text itself if it has no codes, and otherwise a copy without them.</summary>
    [MethodImpl(Hot.Inline)]
    public static ByteRange Without(ByteRange text, TextBuffer copy) =>
        text.Text.IndexOf(Escape) < 0 ? text : Strip(text.Text, copy.Clear());

    [MethodImpl(Hot.Path)]
    private static ByteRange Strip(ReadOnlySpan<byte> text, TextBuffer copy)
    {
        for (int at; (at = text.IndexOf(Escape)) >= 0;)
        {
            int length = LengthAt(text, at);
            copy.Append(text[..(length == 0 ? at + 1 : at)]);
            text = text[(at + Math.Max(1, length))..];
        }

        copy.Append(text);
        return copy.Range;
    }
}
