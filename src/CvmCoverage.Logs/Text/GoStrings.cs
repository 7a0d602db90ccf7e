using System.Runtime.CompilerServices;

namespace CvmCoverage.Text;

/// <summary>The escapes of Go's strconv.Quote, which are those of JSON and some more.</summary>
internal static class GoStrings
{
    /// <summary>A backslash that starts no escape stays.</summary>
    [MethodImpl(Hot.Path)]
    public static void AppendDecoded(TextBuffer target, ReadOnlySpan<byte> text)
    {
        int start = target.Length;
        for (int backslash; (backslash = text.IndexOf((byte)'\\')) >= 0;)
        {
            target.Append(text[..backslash]);
            text = text[backslash..];
            text = text[AppendEscape(target, text)..];
        }

        target.Append(text);
        target.MendFrom(start);
    }

    /// <summary>Decodes only \xNN and the doubled backslash, as Zeek writes them.</summary>
    public static void AppendBytes(TextBuffer target, ReadOnlySpan<byte> text)
    {
        int start = target.Length;
        for (int backslash; (backslash = text.IndexOf((byte)'\\')) >= 0;)
        {
            target.Append(text[..backslash]);
            text = text[backslash..];
            text = text[AppendEscape(target, (char)text.At(1) is 'x' or '\\' ? text : text[..1])..];
        }

        target.Append(text);
        target.MendFrom(start);
    }

    // Returns the escape's length.
    private static int AppendEscape(TextBuffer target, ReadOnlySpan<byte> text)
    {
        (long value, int length, bool isByte) = (char)text.At(1) switch
        {
            'a' => ('\a', 2, false),
            'v' => ('\v', 2, false),
            'x' => (Number(text, 2, digits: 2, radix: 16), 4, true),
            'U' => (Number(text, 2, digits: 8, radix: 16), 10, false),
            >= '0' and <= '3' => (Number(text, 1, digits: 3, radix: 8), 4, true),
            _ => Escapes.Read(text, out int codePoint) is var read and > 0 ? (codePoint, read, false) : (-1L, 0, false),
        };
        if (value is < 0 or > 0x10FFFF or (>= 0xD800 and <= 0xDFFF))
        {
            target.Append((byte)'\\');
            return 1;
        }

        if (isByte)
        {
            target.Append((byte)value);
        }
        else
        {
            target.AppendCodePoint((int)value);
        }

        return length;
    }

    private static long Number(ReadOnlySpan<byte> text, int at, int digits, int radix)
    {
        long number = 0;
        for (int end = at + digits; at < end && number >= 0; at++)
        {
            int digit = Escapes.HexValue(text.At(at));
            number = digit >= 0 && digit < radix ? (number * radix) + digit : -1;
        }

        return number;
    }
}
