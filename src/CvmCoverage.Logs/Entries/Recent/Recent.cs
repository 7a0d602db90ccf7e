using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// What one thread remembers of the lines and messages that it has met. Most differ from an earlier one only in digits
/// and ids that no rule reads, and so need not go through the rules again. It changes no result.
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
            _lines.Keep(text, Learn(text, judge, line));
        }
    }

    private static bool IsLike(in EntryLine line, ReadOnlySpan<byte> text, LineJudge judge)
    {
        var other = new EntryLine { Envelope = line.Envelope };
        judge.Judge(text, ref other);
        return line.Mark is null && other.Mark is null
            && (line.Role, line.Trace, line.QuotesSource) == (other.Role, other.Trace, other.QuotesSource)
            && line.Heading.IsLaidOutAs(other.Heading);
    }

    [MethodImpl(Hot.Inline)]
    private bool TryRecall(ReadOnlySpan<byte> text, KnownLine known, ref EntryLine line)
    {
        ref EntryLine usual = ref known.Line;
        Stamp stamp = default;
        bool hasTime = usual.Heading.Stamp.Exists;
        if (usual.Envelope != line.Envelope
            || (hasTime && !_stamps.TryReadLike(text, usual.Heading.Stamp, known.Layout, _date, out stamp)))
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

    // With a 1 for each digit, whatever looks like a time, a status or a severity is one. With a 9 nothing is, and with
    // a 0 there is 0x. A line that is the same in all three ways is the same with any digits that leave its
    // own time a time.
    [MethodImpl(Hot.Aside)]
    private KnownLine Learn(ReadOnlySpan<byte> text, LineJudge judge, in EntryLine line)
    {
        Stamp stamp = line.Heading.Stamp;
        int start = stamp.Exists ? stamp.Start : 0;
        int end = stamp.Exists ? stamp.End : 0;
        bool isAlike = IsLike(line, WithDigit(text, '9', start, end), judge)
            && IsLike(line, WithDigit(text, '0', start, end), judge);
        ReadOnlySpan<byte> ones = WithDigit(text, '1', start + DateLength, end);
        return new KnownLine
        {
            Line = line,
            Length = text.Length,
            IsAlike = isAlike && IsLike(line, ones, judge),
            Layout = judge.LayoutOfTime(text),
            HasOtherKind = Request.MayBeIn(text) || AccessLine.TryAppend(_request.Clear(), ones),
        };
    }

    private ReadOnlySpan<byte> WithDigit(ReadOnlySpan<byte> text, char digit, int keptStart, int keptEnd)
    {
        ReadOnlySpan<byte> key = _lines.KeyOf(text);
        Span<byte> changed = _probe.Clear().Extend(text.Length);
        for (int at = 0; at < text.Length; at++)
        {
            bool mayDiffer = AsciiText.IsDigit(key[at]) || HexIds.IsBlanked(key[at]);
            bool isKept = !mayDiffer || (at >= keptStart && at < keptEnd);
            changed[at] = isKept ? text[at] : (byte)digit;
        }

        return changed;
    }
}
