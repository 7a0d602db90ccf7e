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

    /// <summary>The most characters of a class's text that a sample keeps.</summary>
    public const int NameLimit = 4096;

    public static bool IsMarker(int value) => value >= ListStart;

    /// <summary>The length of the text before its first marker.</summary>
    public static int FirstLength(ReadOnlySpan<byte> text)
    {
        int marker = text.IndexOfAny(ListStart, ListEnd, Separator);
        return marker < 0 ? text.Length : marker;
    }

    /// <summary>Appends values as parts. A list inside another is bracketed, unless it has only one value or none.</summary>
    public static void AppendList<T>(TextBuffer target, IReadOnlyList<T> values, bool nested, Action<T, bool> append)
    {
        bool bracketed = nested && values.Count > 1;
        if (bracketed)
        {
            target.Append(ListStart);
        }

        for (int i = 0; i < values.Count; i++)
        {
            if (i > 0)
            {
                target.Append(Separator);
            }

            append(values[i], nested || values.Count > 1);
        }

        if (bracketed)
        {
            target.Append(ListEnd);
        }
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

    /// <summary>The joined text, cut to <see cref="NameLimit"/> characters but never inside a surrogate pair.</summary>
    public static string Name(ReadOnlySpan<byte> text)
    {
        string name = Join(Utf8Text.Trim(text));
        return name.Length <= NameLimit ? name : name.Substring(0, char.IsHighSurrogate(name[NameLimit - 1]) ? NameLimit - 1 : NameLimit);
    }
}
