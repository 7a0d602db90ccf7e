using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Text;

/// <summary>The ASCII that gives a log its structure.</summary>
internal static class AsciiText
{
    public static bool IsLineEnd(byte value) => value is (byte)'\n' or (byte)'\r';

    [MethodImpl(Hot.Inline)]
    public static bool IsBlank(byte value) => value is (byte)' ' or (byte)'\t';

    public static bool IsDigit(byte value) => (uint)(value - '0') < 10;

    public static bool IsLetter(byte value) => (uint)((value | 0x20) - 'a') < 26;

    public static bool IsUpper(byte value) => (uint)(value - 'A') < 26;

    public static bool IsLower(byte value) => (uint)(value - 'a') < 26;

    public static byte Lower(byte value) => (uint)(value - 'A') < 26 ? (byte)(value | 0x20) : value;

    /// <summary>The byte at a place, or 0 outside the text.</summary>
    [MethodImpl(Hot.Inline)]
    public static byte At(this ReadOnlySpan<byte> text, int at) => (uint)at < (uint)text.Length ? text[at] : (byte)0;

    /// <summary>The place of the next CR or LF, or the end of the text.</summary>
    [MethodImpl(Hot.Inline)]
    public static int EndOfLine(ReadOnlySpan<byte> text, int at)
    {
        int length = text[at..].IndexOfAny((byte)'\n', (byte)'\r');
        return length < 0 ? text.Length : at + length;
    }

    /// <summary>The place after the LF, CRLF or CR that stands here. At the end of the text, that place.</summary>
    [MethodImpl(Hot.Inline)]
    public static int AfterLineEnd(ReadOnlySpan<byte> text, int at) =>
        Math.Min(text.Length, at + (text.At(at) == '\r' && text.At(at + 1) == '\n' ? 2 : 1));

    /// <summary>The place after the last CR or LF, or 0.</summary>
    public static int StartOfLastLine(ReadOnlySpan<byte> text) => text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1;

    /// <summary>The line that starts here, without its end. It moves past both.</summary>
    [MethodImpl(Hot.Inline)]
    public static ReadOnlySpan<byte> NextLine(ReadOnlySpan<byte> text, scoped ref int at)
    {
        int start = at;
        int end = EndOfLine(text, at);
        at = AfterLineEnd(text, end);
        return text[start..end];
    }

    /// <summary>The place of the next space or tab, or the end of the text.</summary>
    [MethodImpl(Hot.Inline)]
    public static int EndOfWord(ReadOnlySpan<byte> text, int at) => ByteSearch.Blank(text, at);

    /// <summary>Bytes beyond ASCII count as letters.</summary>
    [MethodImpl(Hot.Inline)]
    public static int SkipLetters(ReadOnlySpan<byte> text, int at)
    {
        while (text.At(at) is var value && (IsLetter(value) || value >= 0x80))
        {
            at++;
        }

        return at;
    }

    /// <summary>The value of one to 18 digits, or -1 for any other text.</summary>
    [MethodImpl(Hot.Inline)]
    public static long NumberOf(ReadOnlySpan<byte> digits)
    {
        long number = 0;
        foreach (byte digit in digits)
        {
            if (!IsDigit(digit))
            {
                return -1;
            }

            number = (10 * number) + digit - '0';
        }

        return digits.Length is > 0 and <= 18 ? number : -1;
    }

    [MethodImpl(Hot.Path)]
    public static bool StartsWithAny(ReadOnlySpan<byte> text, byte[][] prefixes)
    {
        byte first = text.At(0);
        foreach (byte[] prefix in prefixes)
        {
            if (first == prefix[0] && text.StartsWith(prefix))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The texts of a list that bars divide.</summary>
    public static byte[][] List(string texts) => Array.ConvertAll(texts.Split('|'), Encoding.UTF8.GetBytes);

    [MethodImpl(Hot.Inline)]
    public static int SkipBlanks(ReadOnlySpan<byte> text, int at)
    {
        while (IsBlank(text.At(at)))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(Hot.Inline)]
    public static int SkipDigits(ReadOnlySpan<byte> text, int at)
    {
        while (IsDigit(text.At(at)))
        {
            at++;
        }

        return at;
    }

    /// <summary>Digits, with or without a minus sign.</summary>
    public static bool IsWholeNumber(ReadOnlySpan<byte> text) =>
        IsDigit(text.At(text.Length - 1)) && SkipDigits(text, text[0] == '-' ? 1 : 0) == text.Length;

    /// <summary>
    /// The text here starts with the shape, in which 0 stands for any digit and a letter for either case.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static bool HasShape(ReadOnlySpan<byte> text, int at, ReadOnlySpan<byte> shape)
    {
        foreach (byte wanted in shape)
        {
            byte value = text.At(at++);
            if (wanted == '0' ? !IsDigit(value) : Lower(value) != wanted)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Hot.Path)]
    public static bool EqualIgnoringCase(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        if (first.Length != second.Length)
        {
            return false;
        }

        int same = 0;
        while (same < first.Length && Lower(first[same]) == Lower(second[same]))
        {
            same++;
        }

        return same == first.Length;
    }

    public static bool StartsIgnoringCase(ReadOnlySpan<byte> text, ReadOnlySpan<byte> prefix) =>
        text.Length >= prefix.Length && EqualIgnoringCase(text[..prefix.Length], prefix);

    /// <summary>Two names of fields are equal but for case, also that of letters beyond ASCII.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool IsSameName(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second) =>
        first.Length == second.Length && (EqualIgnoringCase(first, second) || EqualBeyondAscii(first, second));

    private static bool EqualBeyondAscii(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second) =>
        !ByteKernels.IsAscii(second)
        && Encoding.UTF8.GetString(first).Equals(Encoding.UTF8.GetString(second), StringComparison.OrdinalIgnoreCase);
}
