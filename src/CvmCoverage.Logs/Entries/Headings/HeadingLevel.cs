using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Tells whether a field of a heading is its level, and not just a word that could be one.</summary>
internal static class HeadingLevel
{
    /// <param name="start">Where the field starts.</param>
    /// <param name="inner">Where it starts within its bracket, if it has one.</param>
    /// <param name="previous">Where the field before it ended.</param>
    [MethodImpl(Hot.Path)]
    public static bool TryRead(ReadOnlySpan<byte> line, int start, int inner, int previous, ref Heading heading)
    {
        int word = StartOfLevel(line, inner, isBracketed: inner > start), end = AsciiText.SkipLetters(line, word);
        if (end == word || !EndsLevel(line, end))
        {
            return false;
        }

        Level level = Levels.OfWord(line[word..end]);
        bool isUpper = AsciiText.IsUpper(line[end - 1]), isBracketed = inner > start;
        bool isMarked = (char)line.At(end) is ':' or '|' or '\t' || AsciiText.HasShape(line, end, "  "u8);
        bool comesNext = previous == heading.End;
        if (level == Level.None && isUpper && heading.Stamp.Exists)
        {
            // A letter alone is a level in "[W]", in "W/tag", and after the ids of a process and a thread.
            bool isCode = isBracketed || line.At(end) == '/' || (!comesNext && AsciiText.IsDigit(line[previous - 1]));
            if (isCode || end - word == 3)
            {
                level = Levels.OfShortWord(line[word..end]);
            }
        }

        bool fits = heading.Stamp.Exists
            ? isUpper || isBracketed || comesNext || line.At(end) == '|' || line[..start].EndsWith("PHP "u8)
            : start == 0 ? isUpper || isBracketed || isMarked : FollowsFields(line[..start], isUpper || isBracketed);
        if (level == Level.None || !fits)
        {
            return false;
        }

        heading.Level = level;
        heading.IsWeak = !heading.Stamp.Exists && start == 0 && !isUpper && !isBracketed;
        heading.End = level == Level.Fatal && line[end..].StartsWith(" error:"u8) ? end + " error".Length : end;
        return true;
    }

    // "12 [main] INFO" and "PHP Warning:" have a level, and "PSQLException: ERROR: no table" has none.
    private static bool FollowsFields(ReadOnlySpan<byte> before, bool standsOut) =>
        before.SequenceEqual("PHP "u8) || (standsOut && !before.EndsWith(": "u8) && !EndsInProse(before));

    private static bool EndsInProse(ReadOnlySpan<byte> before) =>
        AsciiText.IsLetter(before.At(before.Length - 2)) && before[^1] == ' ';

    // The level of "production.ERROR:" and of "[core:error]" comes second.
    [MethodImpl(Hot.Inline)]
    private static int StartOfLevel(ReadOnlySpan<byte> line, int at, bool isBracketed)
    {
        if (line.At(at) == 'P' && line[at..].StartsWith("PHP Parse "u8))
        {
            return at + "PHP Parse ".Length;
        }

        int end = at;
        while (AsciiText.IsLetter(line.At(end)) || (char)line.At(end) is '_' or '-' or (>= '0' and <= '9'))
        {
            end++;
        }

        bool isSecond = isBracketed
            ? line.At(end) == ':' && line.At(AsciiText.SkipLetters(line, end + 1)) == ']'
            : line.At(end) == '.' && AsciiText.IsUpper(line.At(end + 2));
        return isSecond ? end + 1 : at;
    }

    [MethodImpl(Hot.Inline)]
    private static bool EndsLevel(ReadOnlySpan<byte> line, int end) =>
        (char)line.At(end) is ' ' or '\t' or '\0' or ':' or ']' or '|' or ')' or '>' or ',' or '[' or '/' or ';';
}
