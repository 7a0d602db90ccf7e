using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// What one thread remembers of the lines and messages that it has met. Most differ from an earlier one only in digits
/// that no rule reads, and so need not go through the rules again. It changes no result.
/// </summary>
internal sealed class Recent(EntryOptions options)
{
    // No date is longer. What follows it may be a zone, which 1111 is not.
    private const int DateLength = 10;

    private readonly RecentTexts<KnownLine> _lines = new();
    private readonly TextBuffer _probe = new();
    private readonly TextBuffer _request = new();
    private readonly LastDate _date = new();
    private readonly StampReader _stamps = options.Rules.Stamps;
    private readonly bool _knowsLines = options is { Start: null, TimeFormat: null };

    public RuleBook Rules => options.Rules;

    public RecentTexts<KnownResults> Messages { get; } = new();

    /// <summary>Gives what the judge gives, and asks it only if it must.</summary>
    [MethodImpl(Hot.Inline)]
    public void Judge(ReadOnlySpan<byte> text, LineJudge judge, ref EntryLine line)
    {
        bool isWorthKeeping = false;
        KnownLine? known = _knowsLines ? _lines.Find(text, out isWorthKeeping) : null;
        if (known is { IsAlike: true } && TryRecall(text, known, ref line))
        {
            return;
        }

        judge.Judge(text, ref line);
        if (isWorthKeeping)
        {
            _lines.Keep(Learn(text, judge, line));
        }
    }

    private static bool AreAlike(in EntryLine first, in EntryLine second) =>
        first.Mark is null && second.Mark is null
        && first.Role == second.Role
        && first.Trace == second.Trace
        && first.QuotesSource == second.QuotesSource
        && first.Heading.IsLaidOutAs(second.Heading);

    [MethodImpl(Hot.Inline)]
    private bool TryRecall(ReadOnlySpan<byte> text, KnownLine known, ref EntryLine line)
    {
        ref EntryLine usual = ref known.Line;
        Stamp stamp = default;
        if (usual.Envelope != line.Envelope
            || (usual.Heading.Stamp.Exists && !_stamps.TryReadLike(text, usual.Heading.Stamp, known.Layout, _date, out stamp)))
        {
            return false;
        }

        line.Role = usual.Role;
        line.Trace = usual.Trace;
        line.IsHeaded = usual.IsHeaded;
        line.QuotesSource = usual.QuotesSource;
        line.Heading = usual.Heading;
        line.Heading.Stamp = stamp;
        line.Known = known;
        return true;
    }

    // With a 1 for each digit, whatever looks like a time, a status or a severity is one. With a 9, nothing is. So a
    // line that is the same in both ways is the same with any digits, as long as its own time is still a time.
    [MethodImpl(Hot.Aside)]
    private KnownLine Learn(ReadOnlySpan<byte> text, LineJudge judge, in EntryLine line)
    {
        Stamp stamp = line.Heading.Stamp;
        int start = stamp.Exists ? stamp.Start : 0;
        int end = stamp.Exists ? stamp.End : 0;
        var withNines = new EntryLine { Envelope = line.Envelope };
        judge.Judge(WithDigit(text, '9', start, end), ref withNines);

        var withOnes = new EntryLine { Envelope = line.Envelope };
        ReadOnlySpan<byte> ones = WithDigit(text, '1', start + DateLength, end);
        judge.Judge(ones, ref withOnes);
        return new KnownLine
        {
            Line = line,
            Length = text.Length,
            IsAlike = AreAlike(line, withNines) && AreAlike(line, withOnes),
            Layout = judge.LayoutOfTime(text),
            HasOtherKind = Request.MayBeIn(text) || AccessLine.TryAppend(_request.Clear(), ones),
        };
    }

    private ReadOnlySpan<byte> WithDigit(ReadOnlySpan<byte> text, char digit, int keptStart, int keptEnd)
    {
        Span<byte> changed = _probe.Clear().Extend(text.Length);
        for (int at = 0; at < text.Length; at++)
        {
            bool isKept = !AsciiText.IsDigit(text[at]) || (at >= keptStart && at < keptEnd);
            changed[at] = isKept ? text[at] : (byte)digit;
        }

        return changed;
    }
}
