using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Finds a line's envelope. A line has none far more often than not, so each kind fails at a glance.</summary>
internal sealed class EnvelopeReader(RuleBook rules)
{
    private const int LongestName = 128;

    private readonly Syslog _syslog = new(rules);
    private readonly ShapeMatch _match = new(rules);

    /// <param name="mayBeCompose">False once "a | b" is more likely a row of a table in some entry.</param>
    [MethodImpl(Hot.Path)]
    public bool TryRead(ReadOnlySpan<byte> line, bool mayBeCompose, out Envelope envelope)
    {
        envelope = new Envelope { End = line.Length };
        bool isFound = (char)line.At(0) switch
        {
            '{' => TryDocker(line, ref envelope),
            '<' => CmTrace.TryOpen(line, ref envelope) || _syslog.TryWithPriority(line, ref envelope),
            >= '0' and <= '9' when line.At(10) == 'T' =>
                TryAfterIsoTime(line, ref envelope) || TryStamped(line, ref envelope),
            >= '0' and <= '9' =>
                mayBeCompose && rules.Version >= 2 && IsNameAfterDigits(line) && TryCompose(line, ref envelope),
            '[' => line.At(11) == 'T' && TryStamped(line, ref envelope),
            ' ' or '\t' or '\0' => false,
            _ => (mayBeCompose && TryCompose(line, ref envelope)) || _syslog.Try(line, 0, ref envelope),
        };
        if (!isFound)
        {
            envelope = new Envelope { End = line.Length };
        }

        envelope.HasEscapes = envelope.Kind == EnvelopeKind.Syslog && _syslog.HasEscapes(line[envelope.Start..]);
        return isFound;
    }

    /// <summary>Appends what is inside the envelopes of one entry, and returns the first of them.</summary>
    /// <param name="lines">They may have those of other writers among them, which are left out.</param>
    [MethodImpl(Hot.Path)]
    public Envelope Unwrap(ReadOnlySpan<byte> lines, TextBuffer target)
    {
        int at = 0;
        ReadOnlySpan<byte> line = AsciiText.NextLine(lines, ref at);
        if (!TryRead(line, mayBeCompose: true, out Envelope first))
        {
            return first;
        }

        if (first.Kind == EnvelopeKind.CmTrace)
        {
            CmTrace.Close(lines, rules.Stamps, ref first);
            first.AppendContent(target, lines);
            return first;
        }

        first.AppendContent(target, line);
        ulong stream = at < lines.Length ? first.StreamId(line) : 0;
        bool isPiece = first.IsPiece;
        bool isOwn = true;
        while (at < lines.Length)
        {
            line = AsciiText.NextLine(lines, ref at);
            if (TryRead(line, mayBeCompose: first.Kind == EnvelopeKind.Compose, out Envelope envelope))
            {
                isOwn = envelope.StreamId(line) == stream;
            }

            if (isOwn)
            {
                target.Append(isPiece ? ""u8 : "\n"u8);
                envelope.AppendContent(target, line);
                isPiece = envelope.IsPiece;
            }
        }

        return first;
    }

    // "2fa-1  | text", but not "12 | text"
    private static bool IsNameAfterDigits(ReadOnlySpan<byte> line) =>
        AsciiText.SkipDigits(line, 0) is var end
            && AsciiText.IsLower(line.At((char)line.At(end) is '-' or '_' ? end + 1 : end));

    private bool TryStamped(ReadOnlySpan<byte> line, ref Envelope envelope)
    {
        if (!rules.CollectorTimes.Find(line, _match))
        {
            return false;
        }

        envelope = new Envelope
        {
            Kind = EnvelopeKind.Stamped,
            Stamp = _match.Stamp,
            Start = _match.MessageStart,
            End = line.Length
        };
        return true;
    }

    // Syslog has a colon after the name of its program.
    [MethodImpl(Hot.Inline)]
    private bool TryAfterIsoTime(ReadOnlySpan<byte> line, ref Envelope envelope)
    {
        int next = AsciiText.EndOfWord(line, 19) + 1;
        return next < line.Length && (TryRuntime(line, next, ref envelope)
            || (line[next..].IndexOf((byte)':') >= 0 && _syslog.Try(line, 0, ref envelope)));
    }

    // 2026-03-02T08:00:00.1Z stdout F text
    [MethodImpl(Hot.Inline)]
    private bool TryRuntime(ReadOnlySpan<byte> line, int stream, ref Envelope envelope)
    {
        bool isStream = AsciiText.HasShape(line, stream, "stdout "u8) || AsciiText.HasShape(line, stream, "stderr "u8);
        if (!isStream || (char)line.At(stream + 7) is not ('F' or 'P')
            || (char)line.At(stream + 8) is not (' ' or '\0'))
        {
            return false;
        }

        envelope.Kind = EnvelopeKind.Runtime;
        envelope.IsPiece = line[stream + 7] == 'P';
        envelope.Source = (stream, stream + 6);
        envelope.Start = Math.Min(stream + 9, line.Length);
        return rules.Stamps.Read(line, 0, out envelope.Stamp) == stream - 1;
    }

    // {"log":"text\n","stream":"stdout","time":"2026-03-02T08:00:00.1Z"}
    [MethodImpl(Hot.Path)]
    private bool TryDocker(ReadOnlySpan<byte> line, ref Envelope envelope)
    {
        (int start, int end) = line.StartsWith("{\"log\":"u8) ? StringAfter(line, 0, "\"log\":"u8) : default;
        envelope.Source = end == 0 ? default : StringAfter(line, end, "\"stream\":"u8);
        if (envelope.Source.End == 0)
        {
            return false;
        }

        (int time, int timeEnd) = StringAfter(line, end, "\"time\":"u8);
        envelope.Stamp = rules.Stamps.OfValue(line[time..timeEnd]);
        envelope.IsPiece = !EndsInEscape(line[start..end], 'n');
        end -= envelope.IsPiece ? 0 : 2;
        end -= !envelope.IsPiece && EndsInEscape(line[start..end], 'r') ? 2 : 0;
        envelope.Kind = EnvelopeKind.Docker;
        envelope.Start = start;
        envelope.End = end;
        return true;
    }

    private static (int Start, int End) StringAfter(ReadOnlySpan<byte> line, int from, ReadOnlySpan<byte> name)
    {
        int found = line[from..].IndexOf(name);
        int quote = AsciiText.SkipBlanks(line, from + found + name.Length);
        return found < 0 || line.At(quote) != '"' ? default : (quote + 1, LogfmtPair.ClosingQuote(line, quote + 1));
    }

    private static bool EndsInEscape(ReadOnlySpan<byte> text, char letter)
    {
        int backslashes = 0;
        while (text.At(text.Length - 2 - backslashes) == '\\')
        {
            backslashes++;
        }

        return backslashes % 2 == 1 && text[^1] == letter;
    }

    // web-1  | text
    [MethodImpl(Hot.Path)]
    private bool TryCompose(ReadOnlySpan<byte> line, ref Envelope envelope)
    {
        int end = 0;
        while (end < LongestName && (char)line.At(end) is var next
            && (char.IsLetterOrDigit(next) || next is '-' or '_' or '.'))
        {
            end++;
        }

        int bar = AsciiText.SkipBlanks(line, end);
        if (bar == end || line.At(bar) != '|' || (char)line.At(bar + 1) is not (' ' or '\0')
            || rules.Levels.OfWord(line[..end]) != Level.None)
        {
            return false;
        }

        // PowerShell's ConciseView quotes the line that failed in this way.
        if (rules.Version >= 2 && (line[..end].SequenceEqual("Line"u8) || AsciiText.SkipDigits(line, 0) == end))
        {
            return false;
        }

        envelope.Kind = EnvelopeKind.Compose;
        envelope.Source = (0, end);
        envelope.Start = Math.Min(bar + 2, line.Length);

        // With --timestamps, a time to the nanosecond comes first.
        if (AsciiText.HasShape(line, envelope.Start, "0000-00-00t00:00:00.000000000z"u8))
        {
            envelope.Start = Math.Min(line.Length, rules.Stamps.Read(line, envelope.Start, out envelope.Stamp) + 1);
        }

        return true;
    }
}
