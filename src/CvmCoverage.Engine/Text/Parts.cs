using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Text;

/// <summary>
/// A class made of several values is one run of UTF-8, divided by bytes that UTF-8 never uses. No text can imitate
/// them, so ('a, b', 'c') and ('a', 'b, c') stay apart.
/// </summary>
internal static class Parts
{
    public const byte ListStart = 0xFD;
    public const byte ListEnd = 0xFE;
    public const byte Separator = 0xFF;

    /// <summary>The most characters that are kept of a name or an example.</summary>
    public const int NameLimit = 4096;

    public static bool IsMarker(int value) => value >= ListStart;

    public static int DepthChange(byte value) => value switch { ListStart => 1, ListEnd => -1, _ => 0 };

    /// <summary>The length of the text before its first marker.</summary>
    public static int FirstLength(ReadOnlySpan<byte> text)
    {
        int marker = text.IndexOfAny(ListStart, ListEnd, Separator);
        return marker < 0 ? text.Length : marker;
    }

    /// <summary>The parts of a text. A list inside it is one.</summary>
    public static int Count(ReadOnlySpan<byte> text)
    {
        int count = 1, depth = 0;
        foreach (byte value in text)
        {
            depth += DepthChange(value);
            count += value == Separator && depth == 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>The text as people read it: parts trimmed and joined by commas, inner lists in braces.</summary>
    public static string Join(ReadOnlySpan<byte> text)
    {
        if (FirstLength(text) == text.Length)
        {
            return Encoding.UTF8.GetString(text);
        }

        var joined = new StringBuilder();
        while (true)
        {
            int length = FirstLength(text);
            joined.Append(Encoding.UTF8.GetString(Utf8Text.Trim(text[..length])));
            if (length == text.Length)
            {
                return joined.ToString();
            }

            joined.Append(text[length] switch { ListStart => "{", ListEnd => "}", _ => ", " });
            text = text[(length + 1)..];
        }
    }

    /// <summary>What is kept of a class's text.</summary>
    [MethodImpl(Hot.Path)]
    public static string Name(ReadOnlySpan<byte> text)
    {
        text = Utf8Text.Trim(text);
        return FirstLength(text) == text.Length ? Cut(text) : Cut(Join(text));
    }

    /// <summary>The start of a text with no markers, without decoding the rest of it.</summary>
    public static string Cut(ReadOnlySpan<byte> text) =>
        Cut(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 4 * NameLimit)]));

    /// <summary>Cuts to <see cref="NameLimit"/> characters, but never inside a surrogate pair.</summary>
    public static string Cut(string text) => text.Length <= NameLimit
        ? text
        : text.Substring(0, char.IsHighSurrogate(text[NameLimit - 1]) ? NameLimit - 1 : NameLimit);
}
