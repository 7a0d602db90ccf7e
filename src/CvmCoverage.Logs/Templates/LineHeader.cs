using System.Runtime.CompilerServices;

namespace CvmCoverage.Templates;

/// <summary>The plain words that vary in what a logger puts before a message: the month, host and thread.</summary>
internal static class LineHeader
{
    public const int None = -1;

    // These keep the work for each token constant.
    private const int LongestMonth = 20;
    private const int LongestTime = 40;
    private const int LongestName = 120;

    /// <summary>Where a month in any language ends, with its dot: "févr. 10 08:00:10".</summary>
    public static int EndOfMonth(ReadOnlySpan<byte> text, Token word)
    {
        int end = text.At(word.End) == '.' ? word.End + 1 : word.End;
        int day = text.At(end + 1) == ' ' ? end + 1 : end;
        bool precedesDay = AsciiText.HasShape(text, day, " 0 00:00"u8) || AsciiText.HasShape(text, day, " 00 00:00"u8);
        return precedesDay && word.Length <= LongestMonth ? end : None;
    }

    /// <summary>The host of "Mar 2 09:14:07 web cron[12]: ...", or of the same after an ISO time.</summary>
    /// <param name="text">The line.</param>
    /// <param name="word">A word that follows a mask.</param>
    /// <param name="followsMonth">The mask began with the name of a month.</param>
    public static bool IsSyslogHost(ReadOnlySpan<byte> text, Token word, bool followsMonth)
    {
        if (text.At(word.End) != ' ' || text[word.Start - 1] != ' ')
        {
            return false;
        }

        ReadOnlySpan<byte> time = text[Math.Max(0, word.Start - LongestTime)..(word.Start - 1)];
        time = time[(time.LastIndexOf((byte)' ') + 1)..];
        bool isTime = followsMonth
            ? AsciiText.HasShape(time, 0, "00:00:00"u8)
            : AsciiText.HasShape(time, 0, "0000-00-00t00:00:00"u8);
        return isTime && PrecedesProgram(text, word);
    }

    /// <summary>The place of the bracket that closes a thread's name, as in "INFO [main]" and "[main] INFO".</summary>
    [MethodImpl(Hot.Path)]
    public static int EndOfThread(ReadOnlySpan<byte> text, int open, bool followsLevel)
    {
        int close = ClosingBracket(text, open);
        if (close == None || IsLevel(text, AsciiText.SkipBlanks(text, open + 1), close))
        {
            return None;
        }

        // With nothing after it, it is the message.
        int next = AsciiText.SkipBlanks(text, close + 1);
        bool precedesLevel = IsLevel(text, text.At(next) == '[' ? next + 1 : next, end: None);
        return precedesLevel || (followsLevel && next < text.Length) ? close : None;
    }

    // "cron[12]:" can only be a program. "kernel:" is one too, but "Starting backup:" and "Backup failed:" are prose.
    private static bool PrecedesProgram(ReadOnlySpan<byte> text, Token host)
    {
        ReadOnlySpan<byte> tag = text[(host.End + 1)..Math.Min(text.Length, host.End + LongestName)];
        if (tag.IndexOf((byte)' ') is var space and >= 0)
        {
            tag = tag[..space];
        }

        if (tag is not [_, .., (byte)':'])
        {
            return false;
        }

        return tag[^2] == ']' || !(TokenPlaces.IsProse(host) || TokenPlaces.IsProse(Token.Scan(tag, 0)));
    }

    [MethodImpl(Hot.Path)]
    private static int ClosingBracket(ReadOnlySpan<byte> text, int open)
    {
        for (int at = open, depth = 0; at < Math.Min(text.Length, open + LongestName); at++)
        {
            depth += (char)text[at] switch { '[' => 1, ']' => -1, _ => 0 };
            if (depth == 0)
            {
                return at;
            }
        }

        return None;
    }

    private static bool IsLevel(ReadOnlySpan<byte> text, int start, int end)
    {
        if (!AsciiText.IsLetter(text.At(start)))
        {
            return false;
        }

        Token word = Token.Scan(text, start);
        bool isAlone = end == None || AsciiText.SkipBlanks(text, word.End) == end;
        return isAlone && TemplateWords.RoleOf(word.Key) is WordRole.Level;
    }
}
