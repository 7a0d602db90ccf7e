using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>What divides and encloses the fields of a heading.</summary>
internal static class HeadingText
{
    /// <summary>No field of a heading starts later in its line, and none is longer.</summary>
    public const int Reach = 200;

    /// <summary>A dash divides only before a space or another dash: in "-12" it is a sign.</summary>
    [MethodImpl(Hot.Inline)]
    public static int SkipDividers(ReadOnlySpan<byte> line, int at)
    {
        while (true)
        {
            char next = (char)line.At(at);
            bool isDash = next == '-' && (char)line.At(at + 1) is ' ' or '-' && at > 0;
            if (!isDash && next is not (' ' or '\t' or '|' or ',' or ':' or ']' or ')' or '>' or ';'))
            {
                return at;
            }

            at++;
        }
    }

    [MethodImpl(Hot.Inline)]
    public static bool IsInName(byte value) =>
        AsciiText.IsLetter(value) || AsciiText.IsDigit(value) || (char)value is '.' or '-' or '_' or '$';

    [MethodImpl(Hot.Inline)]
    public static int EndOfName(ReadOnlySpan<byte> line, int start)
    {
        int end = start;
        while (end - start < Reach && IsInName(line.At(end)))
        {
            end++;
        }

        return end;
    }

    /// <summary>The place after the bracket that closes this one, as in "[pool[1]]", or -1.</summary>
    [MethodImpl(Hot.Path)]
    public static int EndOfBracket(ReadOnlySpan<byte> line, int open)
    {
        byte opener = line[open];
        char closer = (char)opener switch { '(' => ')', '[' => ']', '{' => '}', _ => '>' };
        int depth = 0;
        for (int at = open; at < Math.Min(line.Length, open + Reach); at++)
        {
            if (line[at] == opener)
            {
                depth++;
            }
            else if (line[at] == closer && --depth == 0)
            {
                return at + 1;
            }
        }

        return -1;
    }
}
