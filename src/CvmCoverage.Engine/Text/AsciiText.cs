using System.Runtime.CompilerServices;
using CvmCoverage.Platform;

namespace CvmCoverage.Text;

/// <summary>The ASCII that gives a log its structure.</summary>
internal static class AsciiText
{
    public static bool IsLineEnd(byte value) => value is (byte)'\n' or (byte)'\r';

    public static bool IsBlank(byte value) => value is (byte)' ' or (byte)'\t';

    public static bool IsDigit(byte value) => (uint)(value - '0') < 10;

    public static bool IsLetter(byte value) => (uint)((value | 0x20) - 'a') < 26;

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

    public static int SkipBlanks(ReadOnlySpan<byte> text, int at)
    {
        while (IsBlank(text.At(at)))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(Hot.Path)]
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
}
