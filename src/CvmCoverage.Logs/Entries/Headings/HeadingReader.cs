using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Finds a line's heading. It looks at a few fields, and gives up where they begin to read as prose.</summary>
internal static class HeadingReader
{
    private const int None = StampReader.None;
    private const int MostFields = 8;
    private const int Reach = 200;
    private const int FieldsBeforeTime = 4;

    [MethodImpl(Hot.Path)]
    public static Heading Read(ReadOnlySpan<byte> line, TimeFormat? format = null)
    {
        Heading heading = default;
        if (line.IsEmpty || AsciiText.IsBlank(line[0]) || TryGlog(line, ref heading))
        {
            return heading;
        }

        if (!TryTimeAndLevel(line, ref heading))
        {
            ReadFields(line[..Math.Min(line.Length, 2 * Reach)], ref heading);
        }

        if (!heading.Stamp.Exists && format?.Find(line, out int start, out int end) is { Exists: true } stamp
            && start <= heading.End + 1)
        {
            heading.Stamp = stamp;
            heading.End = end;
            ReadFields(line[..Math.Min(line.Length, 2 * Reach)], ref heading);
        }

        if (heading.Exists)
        {
            heading.End = StartOfMessage(line, heading.End, followsLevel: heading.Level != Level.None);
        }

        return heading;
    }

    /// <summary>Only the heading's time, which most often comes first.</summary>
    [MethodImpl(Hot.Inline)]
    public static Stamp TimeOf(ReadOnlySpan<byte> line) =>
        StampReader.Read(line, 0, out Stamp stamp) != None ? stamp : Read(line).Stamp;

    // The commonest heading needs no search: a time, a space, a level and a space. Otherwise the time is kept.
    [MethodImpl(Hot.Inline)]
    private static bool TryTimeAndLevel(ReadOnlySpan<byte> line, ref Heading heading)
    {
        int time = AsciiText.IsDigit(line[0]) ? StampReader.Read(line, 0, out heading.Stamp) : None;
        if (time == None)
        {
            return false;
        }

        int end = AsciiText.SkipLetters(line, time + 1);
        Level level = line.At(time) == ' ' && line.At(end) == ' ' ? Levels.OfWord(line[(time + 1)..end]) : Level.None;

        // "Fatal" may be the first of two words.
        bool isFound = level is not (Level.None or Level.Fatal);
        (heading.Level, heading.End) = isFound ? (level, end) : (Level.None, time);
        return isFound;
    }

    // E0302 08:00:01.000001    17 sync.go:58] message
    [MethodImpl(Hot.Inline)]
    private static bool TryGlog(ReadOnlySpan<byte> line, ref Heading heading)
    {
        if ((char)line[0] is not ('I' or 'W' or 'E' or 'F') || !AsciiText.IsDigit(line.At(1)))
        {
            return false;
        }

        int end = StampReader.Read(line, 1, line.At(5) == ' ' ? "md" : "Ymd", out heading.Stamp);
        if (end == None)
        {
            return false;
        }

        heading.Level = Levels.OfShortWord(line[..1]);
        int close = line[end..Math.Min(line.Length, Reach)].IndexOf((byte)']');
        heading.End = AsciiText.SkipBlanks(line, end + close + 1);
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private static void ReadFields(ReadOnlySpan<byte> line, ref Heading heading)
    {
        int words = 0;
        for (int field = 0, at = heading.End; field < MostFields && at < Reach; field++)
        {
            int start = SkipDividers(line, at);
            bool isBracketed = (char)line.At(start) is '[' or '(' or '<';
            int inner = isBracketed ? AsciiText.SkipBlanks(line, start + 1) : start;
            if (inner >= line.Length || (char)line[inner] is '"' or '\'' or '{')
            {
                return;
            }

            bool mayBeTime = !heading.Stamp.Exists && (field <= FieldsBeforeTime || isBracketed);
            if (mayBeTime && ReadTime(line, inner, field, ref heading) is var afterTime and not None)
            {
                heading.End = afterTime;
                at = afterTime;
                words = 0;
            }
            else if (heading.Level == Level.None && HeadingLevel.TryRead(line, start, inner, at, ref heading))
            {
                at = heading.End;
            }
            else
            {
                at = EndOfField(line, start, isBracketed);
                words += !isBracketed && IsPlainWord(line[start..at]) ? 1 : 0;
            }

            bool hasLevel = heading.Level != Level.None;
            if ((hasLevel && heading.Stamp.Exists) || words > (hasLevel ? 0 : 1))
            {
                return;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int ReadTime(ReadOnlySpan<byte> line, int at, int field, ref Heading heading)
    {
        int end = StampReader.Read(line, at, out heading.Stamp);
        if (end == None)
        {
            end = ReadRareTime(line, at, field, out heading.Stamp);
        }

        // "Date: Mon, 02 Mar 2026 08:00:00 GMT" is what some entry says.
        if (end != None && field > 0 && heading.Level == Level.None && SkipDividers(line, end) == line.Length)
        {
            heading.Stamp = default;
            end = None;
        }

        heading.IsWeak &= end == None;
        return end;
    }

    // Unix time and a date alone are easily met by chance, so they must come first, or after one code.
    private static int ReadRareTime(ReadOnlySpan<byte> line, int at, int field, out Stamp stamp)
    {
        bool comesFirst = field == 0 || (field == 1 && !HasLowerCase(line[..at]) && line.At(at - 2) != ':');
        int end = StampReader.ReadUnix(line, at, out stamp);
        if (end == None && field == 0)
        {
            end = StampReader.ReadDate(line, at, "Y-m-d", out stamp);
            if (AsciiText.IsDigit(line.At(end + 1)))
            {
                end = None;
            }
        }

        if (!comesFirst || end == None || (char)line.At(end) is not (' ' or '\t' or ']' or ':'))
        {
            stamp = default;
            end = None;
        }

        return end;
    }

    [MethodImpl(Hot.Inline)]
    private static int SkipDividers(ReadOnlySpan<byte> line, int at)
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

    [MethodImpl(Hot.Path)]
    private static int EndOfField(ReadOnlySpan<byte> line, int start, bool isBracketed)
    {
        if (isBracketed && Closing(line, start) is var close and not None)
        {
            return close + 1;
        }

        int end = start + 1;
        while (end < line.Length && (char)line[end] is not (' ' or '\t' or '|'))
        {
            end++;
        }

        return end;
    }

    [MethodImpl(Hot.Path)]
    private static int Closing(ReadOnlySpan<byte> line, int open)
    {
        byte closer = (byte)(line[open] == '(' ? ')' : line[open] + 2);
        for (int at = open, depth = 0; at < Math.Min(line.Length, open + Reach); at++)
        {
            depth += line[at] == line[open] ? 1 : line[at] == closer ? -1 : 0;
            if (depth == 0)
            {
                return at;
            }
        }

        return None;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsPlainWord(ReadOnlySpan<byte> field)
    {
        int letters = AsciiText.SkipLetters(field, 0);
        return letters > 1 && letters >= field.Length - 1 && (HasLowerCase(field) || field[0] >= 0x80);
    }

    private static bool HasLowerCase(ReadOnlySpan<byte> text)
    {
        int at = 0;
        while (at < text.Length && !AsciiText.IsLower(text[at]))
        {
            at++;
        }

        return at < text.Length;
    }

    // The process and the thread are no part of the message: "INFO 41 --- [shop] [main] a", "INFO [log] (main) a".
    [MethodImpl(Hot.Path)]
    private static int StartOfMessage(ReadOnlySpan<byte> line, int at, bool followsLevel)
    {
        at = SkipDividers(line, at);
        if (!followsLevel)
        {
            return at;
        }

        int afterNumber = AsciiText.SkipDigits(line, at);
        if (afterNumber > at && line[afterNumber..].StartsWith(" --- "u8))
        {
            return SkipBracket(line, SkipBracket(line, SkipDividers(line, afterNumber), '['), '[');
        }

        int afterThread = SkipBracket(line, at, '[');
        return afterThread > at ? SkipBracket(line, afterThread, '(') : at;
    }

    // With nothing after it, it is the message.
    [MethodImpl(Hot.Inline)]
    private static int SkipBracket(ReadOnlySpan<byte> line, int at, char opener)
    {
        int close = line.At(at) == opener ? Closing(line, at) : None;
        int next = close == None ? line.Length : SkipDividers(line, close);
        return next < line.Length ? next : at;
    }
}
