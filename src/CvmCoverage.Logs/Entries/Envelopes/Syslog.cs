using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>The envelopes of RFC 3164 and RFC 5424, and the lines that syslog daemons write of them.</summary>
internal sealed class Syslog(RuleBook rules)
{
    private const int LongestTag = 128;

    private readonly LastDate _date = new();

    // The last header that was read, with 0 for each digit. Most lines come from the writer of the line above.
    private readonly TextBuffer _lastHeader = new();
    private Envelope _last;

    [MethodImpl(Hot.Path)]
    public bool TryWithPriority(ReadOnlySpan<byte> line, ref Envelope envelope)
    {
        int close = AsciiText.SkipDigits(line, 1);
        long priority = AsciiText.NumberOf(line[1..close]);
        if (priority is < 0 or > 191 || line.At(close) != '>')
        {
            return false;
        }

        envelope.Kind = EnvelopeKind.Syslog;
        envelope.Level = rules.Levels.OfNumber(priority % 8, Scale.Usual);
        envelope.Start = close + 1;
        if (line[(close + 1)..].StartsWith("1 "u8))
        {
            ReadModern(line, close + 3, ref envelope);
        }
        else
        {
            Try(line, close + 1, ref envelope);
        }

        return true;
    }

    /// <summary>"Mar  2 08:00:00 web cron[12]: text", or the same after an ISO time.</summary>
    [MethodImpl(Hot.Path)]
    public bool Try(ReadOnlySpan<byte> line, int at, ref Envelope envelope)
    {
        bool isLikeLast = _last.Stamp.Exists && at == _last.Stamp.Start
            && DigitKernels.StartsWith(line, _lastHeader.Text)
            && rules.Stamps.Read(line, at, out envelope.Stamp, _date) == _last.Stamp.End;
        if (!isLikeLast && !TryReadHeader(line, at, out envelope.Stamp))
        {
            return false;
        }

        envelope.Kind = EnvelopeKind.Syslog;
        envelope.Source = _last.Source;
        envelope.Host = _last.Host;
        envelope.Program = _last.Program;
        envelope.Start = _last.Start;
        return true;
    }

    [MethodImpl(Hot.Path)]
    private bool TryReadHeader(ReadOnlySpan<byte> line, int at, out Stamp stamp)
    {
        stamp = default;
        bool isIso = AsciiText.IsDigit(line.At(at));
        int timeEnd = isIso ? AsciiText.EndOfWord(line, Math.Min(line.Length, at + 19)) : EndOfOldTime(line, at);
        int hostEnd = timeEnd > at && timeEnd < line.Length ? AsciiText.EndOfWord(line, timeEnd + 1) : line.Length;
        int tagEnd = hostEnd < line.Length ? EndOfTag(line, hostEnd + 1) : -1;
        if (tagEnd < 0 || rules.Stamps.Read(line, at, out stamp, _date) != timeEnd)
        {
            return false;
        }

        ReadOnlySpan<byte> host = line[(timeEnd + 1)..hostEnd], tag = line[(hostEnd + 1)..tagEnd];

        // A program's own "2026-03-02T08:00:00Z connection failed: x" has the same shape, but no daemon writes a Z.
        bool isSure =
            !isIso || tag[^1] == ']' || (stamp.HasZone && line[timeEnd - 1] != 'Z' && !HasMilliseconds(line, at));
        if (!isSure || !IsName(host) || !IsName(tag))
        {
            return false;
        }

        int bracket = tag.IndexOf((byte)'[');
        _last.Stamp = stamp;
        _last.Source = (timeEnd + 1, tagEnd);
        _last.Host = (timeEnd + 1, hostEnd);
        _last.Program = (hostEnd + 1, bracket < 0 ? tagEnd : hostEnd + 1 + bracket);
        _last.Start = Math.Min(line.Length, tagEnd + 2);
        DigitKernels.Zero(line[.._last.Start], _lastHeader.Clear().Extend(_last.Start));

        // A header with no space after its colon says nothing of the next.
        if (line.At(tagEnd + 1) != ' ')
        {
            _last.Stamp = default;
        }

        return true;
    }

    /// <summary>
    /// "Ticket #0123" has no line feed in it. From version 2 on, such a text counts only beside one with no digit after
    /// it.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public bool HasEscapes(ReadOnlySpan<byte> content)
    {
        for (int at; (at = content.IndexOf((byte)'#')) >= 0; content = content[(at + 1)..])
        {
            bool isSure = (char)content.At(at + 3) is '1' or '2' or '5' && !AsciiText.IsDigit(content.At(at + 4));
            if (content[at..].StartsWith("#01"u8) && (isSure || rules.Version == 1))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasMilliseconds(ReadOnlySpan<byte> line, int at) =>
        AsciiText.SkipDigits(line, at + 20) == at + 23;

    [MethodImpl(Hot.Path)]
    private bool IsName(ReadOnlySpan<byte> word)
    {
        if ((char)word.At(0) is '[' or '\0' or '|')
        {
            return false;
        }

        // "ERROR" is a level, but "debug-host" is a name.
        int letters = AsciiText.SkipLetters(word, 0);
        return rules.Levels.OfWord(word[..letters]) == Level.None
            || (AsciiText.IsLower(word[0]) && word.Length > letters + 1);
    }

    [MethodImpl(Hot.Inline)]
    private static int EndOfOldTime(ReadOnlySpan<byte> line, int at)
    {
        int day = AsciiText.SkipBlanks(line, AsciiText.EndOfWord(line, at)), clock = AsciiText.SkipDigits(line, day);
        return clock > day && AsciiText.HasShape(line, clock, " 00:00:00"u8)
            ? AsciiText.EndOfWord(line, clock + 1)
            : -1;
    }

    // The colon after "cron[12]", "kernel" or "Microsoft Word[7]".
    [MethodImpl(Hot.Inline)]
    private static int EndOfTag(ReadOnlySpan<byte> line, int start)
    {
        int end = AsciiText.EndOfWord(line[..Math.Min(line.Length, start + LongestTag)], start);
        if (end > start + 1 && line[end - 1] == ':')
        {
            return end - 1;
        }

        if (end < line.Length)
        {
            end = AsciiText.EndOfWord(line[..Math.Min(line.Length, end + LongestTag)], end + 1);
        }

        bool hasProcess = line[..end].EndsWith("]:"u8) && AsciiText.IsDigit(line.At(end - 3));
        return hasProcess && end > start + 2 && AsciiText.IsLetter(line[start]) ? end - 1 : -1;
    }

    // time host program process message-id [structured data] text
    private void ReadModern(ReadOnlySpan<byte> line, int at, ref Envelope envelope)
    {
        (int start, int end) = NextField(line, ref at);
        envelope.Stamp = rules.Stamps.OfValue(line[start..end]);
        envelope.Host = NextField(line, ref at);
        envelope.Program = NextField(line, ref at);
        envelope.Source = (envelope.Host.Start, NextField(line, ref at).End);
        NextField(line, ref at);
        while (line.At(at) == '[')
        {
            while (at < line.Length && line[at] != ']')
            {
                at = line[at] == '"' ? LogfmtPair.ClosingQuote(line, at + 1) + 1 : at + 1;
            }

            at++;
        }

        at = Math.Min(line.Length, at + (line.At(at) == '-' ? 2 : 1));
        envelope.Start = line[at..] is [0xEF, 0xBB, 0xBF, ..] ? at + 3 : at;
    }

    private static (int Start, int End) NextField(ReadOnlySpan<byte> line, ref int at)
    {
        int start = at;
        int end = AsciiText.EndOfWord(line, at);
        at = Math.Min(line.Length, end + 1);
        return (start, end);
    }
}
