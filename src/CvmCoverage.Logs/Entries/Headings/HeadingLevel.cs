using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Tells whether a field of a heading is its level, and not just a word that could be one.</summary>
internal sealed class HeadingLevel(RuleBook rules)
{
    private readonly Levels _levels = rules.Levels;
    private readonly byte[][] _openings = rules.LevelOpenings;

    /// <param name="start">Where the field starts.</param>
    /// <param name="inner">Where it starts within its bracket, if it has one.</param>
    /// <param name="previous">Where the field before it ended.</param>
    [MethodImpl(Hot.Path)]
    public bool TryRead(ReadOnlySpan<byte> line, int start, int inner, int previous, ref Heading heading)
    {
        bool isBracketed = inner > start;
        int word = StartOfLevel(line, inner, isBracketed);
        int end = AsciiText.SkipLetters(line, word);
        if (end == word || !EndsLevel(line, end))
        {
            return false;
        }

        bool isUpper = AsciiText.IsUpper(line[end - 1]);
        bool comesNext = previous == heading.End;
        Level level = _levels.OfWord(line[word..end]);
        if (level == Level.None && isUpper && heading.Stamp.Exists)
        {
            // A short word is a level in "[W]", in "W/tag", in "LOG", and after the ids of "1702 2395 W".
            bool followsId = !comesNext && AsciiText.IsDigit(line[previous - 1]);
            if (isBracketed || line.At(end) == '/' || end - word == 3 || followsId)
            {
                level = _levels.OfLetter(line[word..end]);
            }
        }

        // "warn = 10" is a setting.
        bool isSetting = level != Level.None && rules.Version >= 2 && line.At(AsciiText.SkipBlanks(line, end)) == '=';
        bool standsOut = isUpper || isBracketed;
        if (level == Level.None || isSetting
            || !IsInPlace(line, start, end, heading.Stamp.Exists, standsOut, comesNext))
        {
            return false;
        }

        heading.Level = level;
        heading.IsWeak = !heading.Stamp.Exists && start == 0 && !standsOut;

        // "Fatal error:" is one level.
        heading.End = level == Level.Fatal && line[end..].StartsWith(" error:"u8) ? end + " error".Length : end;
        return true;
    }

    private static bool EndsInProse(ReadOnlySpan<byte> before) =>
        AsciiText.IsLetter(before.At(before.Length - 2)) && before[^1] == ' ';

    [MethodImpl(Hot.Inline)]
    private static bool EndsLevel(ReadOnlySpan<byte> line, int end) =>
        (char)line.At(end) is ' ' or '\t' or '\0' or ':' or ']' or '|' or ')' or '>' or ',' or '[' or '/' or ';';

    [MethodImpl(Hot.Inline)]
    private bool IsInPlace(
        ReadOnlySpan<byte> line, int start, int end, bool followsTime, bool standsOut, bool comesNext)
    {
        ReadOnlySpan<byte> before = line[..start];
        if (followsTime)
        {
            return standsOut || comesNext || line.At(end) == '|' || LengthOfKnownWord(before) > 0;
        }

        // With nothing before it, it needs a mark after it: "error: no shelf", but not "error in shelf 4".
        if (start == 0)
        {
            return standsOut || (char)line.At(end) is ':' or '|' or '\t' || AsciiText.HasShape(line, end, "  "u8);
        }

        // "12 [main] INFO" and "PHP Warning:" have a level, and "PSQLException: ERROR: no table" has none.
        return LengthOfKnownWord(before) == start || (standsOut && !before.EndsWith(": "u8) && !EndsInProse(before));
    }

    private int LengthOfKnownWord(ReadOnlySpan<byte> before)
    {
        foreach (byte[] word in rules.WordsBeforeLevel)
        {
            if (before.EndsWith(word))
            {
                return word.Length;
            }
        }

        return 0;
    }

    // The level of "production.ERROR:" and of "[core:error]" comes second.
    [MethodImpl(Hot.Inline)]
    private int StartOfLevel(ReadOnlySpan<byte> line, int at, bool isBracketed)
    {
        foreach (byte[] opening in _openings)
        {
            if (line[at] == opening[0] && line[at..].StartsWith(opening))
            {
                return at + opening.Length;
            }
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
}
