using System.Runtime.CompilerServices;

namespace CvmCoverage.Templates;

/// <summary>Knows the frames of Java, .NET and Python stack traces. A frame runs to the end of its line.</summary>
internal static class StackFrames
{
    private const int SourceIndent = 4;

    /// <summary>What any number of frames in a row become.</summary>
    public static ReadOnlySpan<byte> Text => "at <*>"u8;

    /// <param name="text">The message.</param>
    /// <param name="at">Its start, or the end of an indent or a line break.</param>
    [MethodImpl(Hot.Path)]
    public static bool StartsAt(ReadOnlySpan<byte> text, int at)
    {
        ReadOnlySpan<byte> rest = text[at..];
        bool isFrame = (char)AsciiText.Lower(rest.At(0)) switch
        {
            'a' => IsCall(rest, isIndented: AsciiText.IsBlank(text.At(at - 1))),
            'f' => IsPythonFrame(rest),
            '.' => IsOmission(rest),
            _ => false,
        };
        return isFrame || (HasSourceIndent(text, at) && IsPythonSource(rest[..AsciiText.EndOfLine(rest, 0)]));
    }

    // at com.shop.Cart.add(Cart.java:12). Mono puts a space before the bracket.
    private static bool IsCall(ReadOnlySpan<byte> rest, bool isIndented)
    {
        if (!AsciiText.StartsIgnoringCase(rest, "at "u8) || AsciiText.IsDigit(rest.At(3)))
        {
            return false;
        }

        int end = 3;
        while (rest.At(end) is > (byte)' ' and not (byte)'(')
        {
            end++;
        }

        ReadOnlySpan<byte> name = rest[3..end];
        bool isDotted = name.IndexOf((byte)'.') > 0;
        return rest.At(end) == '('
            ? isDotted || (isIndented && !name.IsEmpty)
            : isDotted && isIndented && (rest.At(end + 1) == '(' || name.IndexOf("[["u8) > 0);
    }

    // File "/app/cart.py", line 12, in add
    private static bool IsPythonFrame(ReadOnlySpan<byte> rest)
    {
        ReadOnlySpan<byte> start = "file \""u8;
        int close = AsciiText.StartsIgnoringCase(rest, start) ? rest[start.Length..].IndexOf((byte)'"') : -1;
        return close >= 0 && AsciiText.StartsIgnoringCase(rest[(start.Length + close)..], "\", line "u8);
    }

    // ... 12 more
    private static bool IsOmission(ReadOnlySpan<byte> rest)
    {
        if (!AsciiText.HasShape(rest, 0, "... 0"u8))
        {
            return false;
        }

        rest = rest[AsciiText.SkipDigits(rest, 4)..];
        return AsciiText.StartsIgnoringCase(rest, " more"u8) || AsciiText.StartsIgnoringCase(rest, " common frames"u8);
    }

    private static bool HasSourceIndent(ReadOnlySpan<byte> text, int at) =>
        at >= SourceIndent && text[..at].EndsWith("    "u8)
        && (at == SourceIndent || AsciiText.IsLineEnd(text[at - SourceIndent - 1]));

    // Python shows each frame's line of code. Indented prose and settings must not be taken for one.
    private static bool IsPythonSource(ReadOnlySpan<byte> line)
    {
        int end = EndOfName(line, 0);
        ReadOnlySpan<byte> rest = line[end..];
        if (end == 0 || AsciiText.IsDigit(line[0]))
        {
            return line.IndexOf((byte)'^') >= 0 && line.ToArray().All(value => (char)value is '^' or '~' or ' ');
        }

        if (rest.At(0) == ' ' && TemplateWords.RoleOf(line[..end]) is WordRole.Keyword)
        {
            int next = EndOfName(line, end + 1);
            bool startsWithTwoWords = line.At(next) == ' ' && EndOfName(line, next + 1) > next + 1;
            return !startsWithTwoWords || line.IndexOf((byte)'(') > 0;
        }

        bool isAssignment = rest.StartsWith(" = "u8) || (rest.StartsWith(", "u8) && rest.IndexOf(" = "u8) > 0);
        return (char)rest.At(0) is '(' or '['
            || (isAssignment && HasCallOrIndex(rest))
            || (rest.IndexOf(" import "u8) > 0 && AsciiText.EqualIgnoringCase(line[..end], "from"u8))
            || (rest.At(0) == ' ' && rest.EndsWith(":"u8) && HasCallOrIndex(rest));
    }

    private static bool HasCallOrIndex(ReadOnlySpan<byte> code)
    {
        int bracket = code.IndexOfAny((byte)'(', (byte)'[');
        return bracket > 0 && EndOfName(code, bracket - 1) == bracket;
    }

    private static int EndOfName(ReadOnlySpan<byte> line, int at)
    {
        while (AsciiText.IsLetter(line.At(at)) || (char)line.At(at) is (>= '0' and <= '9') or '_' or '.')
        {
            at++;
        }

        return at;
    }
}
