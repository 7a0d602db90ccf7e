using System.Runtime.CompilerServices;

namespace CvmCoverage.Text;

/// <summary>The backslash escapes of JSON, which logfmt uses too.</summary>
internal static class Escapes
{
    /// <summary>That of a surrogate pair.</summary>
    public const int LongestLength = 12;

    public const int UnitLength = 6;

    /// <summary>A JSON string, in which every character can be seen.</summary>
    public static string Quote(string text) => $"\"{string.Concat(text.Select(Of))}\"";

    /// <summary>A character as it stands in such a string.</summary>
    public static string Of(char character) => character switch
    {
        '"' or '\\' => "\\" + character,
        '\uFEFF' => @"\uFEFF",
        _ => Printable.Escape(character.ToString()),
    };

    /// <summary>Returns the length of the escape that starts the text, or 0 if it is not a valid one.</summary>
    public static int Read(ReadOnlySpan<byte> text, out int codePoint)
    {
        codePoint = (char)text.At(1) switch
        {
            '"' or '\\' or '/' => text[1],
            'b' => '\b',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            _ => -1,
        };
        if (codePoint >= 0)
        {
            return 2;
        }

        codePoint = Unit(text);
        if (codePoint is < 0xD800 or > 0xDFFF)
        {
            return codePoint < 0 ? 0 : UnitLength;
        }

        int low = Unit(text[UnitLength..]);
        if (codePoint > 0xDBFF || low is < 0xDC00 or > 0xDFFF)
        {
            return 0;
        }

        codePoint = char.ConvertToUtf32((char)codePoint, (char)low);
        return LongestLength;
    }

    /// <summary>The text starts with the escape of one half of a surrogate pair.</summary>
    public static bool StartsWithHalf(ReadOnlySpan<byte> text) => Unit(text) is >= 0xD800 and <= 0xDFFF;

    /// <summary>Appends the text with its escapes decoded. A backslash that starts none stays.</summary>
    /// <param name="mendsHalves">Half of a surrogate pair is U+FFFD, as in ConvertFrom-Json, and not text.</param>
    [MethodImpl(Hot.Path)]
    public static void AppendDecoded(TextBuffer target, ReadOnlySpan<byte> text, bool mendsHalves = false)
    {
        for (int backslash; (backslash = text.IndexOf((byte)'\\')) >= 0;)
        {
            target.Append(text[..backslash]);
            int length = Read(text[backslash..], out int codePoint);
            if (length == 0 && mendsHalves && StartsWithHalf(text[backslash..]))
            {
                length = UnitLength;
                codePoint = 0xFFFD;
            }

            target.AppendCodePoint(length == 0 ? '\\' : codePoint);
            text = text[(backslash + Math.Max(1, length))..];
        }

        target.Append(text);
    }

    // The value of \uXXXX, or a negative number.
    private static int Unit(ReadOnlySpan<byte> text)
    {
        if (text.Length < UnitLength || text[0] != '\\' || text[1] != 'u')
        {
            return -1;
        }

        return (HexValue(text[2]) << 12) | (HexValue(text[3]) << 8) | (HexValue(text[4]) << 4) | HexValue(text[5]);
    }

    public static int HexValue(byte digit) => (char)AsciiText.Lower(digit) switch
    {
        >= '0' and <= '9' => digit - '0',
        >= 'a' and <= 'f' and var letter => letter - 'a' + 10,
        _ => -1,
    };
}
