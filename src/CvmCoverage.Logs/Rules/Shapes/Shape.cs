using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>
/// How a text starts, as in <c>{level:I|W|E}{time:md}{few}] «</c>. Plain text stands for itself, and
/// <see cref="StepKind"/> lists what can stand in braces. « and » mark where the message starts and ends, and a name
/// before a colon keeps a piece, as in <c>{Url:word}</c>.
/// </summary>
/// <remarks>
/// A gap, such as {text}, ends at the first place where all the steps up to the next gap match. That choice is never
/// taken back, so the time is linear in the text.
/// </remarks>
internal sealed class Shape
{
    private const int None = Step.None;

    private readonly Step[] _steps;

    // A byte that every match has at a known place, and a sign that it has somewhere. Each is 0 if there is none.
    private readonly (int Place, byte Value) _known;
    private readonly byte _sign;

    public Shape(string written)
    {
        _steps = ShapeParser.Parse(written);
        First = Array.Find(_steps, step => !step.IsMark)!;
        if (First is { Kind: StepKind.Literal, Texts: [[_, ..] start] })
        {
            _known = (start.Length - 1, start[^1]);
            return;
        }

        foreach (Step step in _steps)
        {
            if (step is { Kind: StepKind.Literal or StepKind.Bracket, Texts: [var only] } && Array.Exists(only, IsSign))
            {
                _sign = Array.Find(only, IsSign);
            }
        }
    }

    public IReadOnlyList<Step> Steps => _steps;

    /// <summary>The first step that looks at the text.</summary>
    public Step First { get; }

    /// <summary>A quick test, which most texts fail.</summary>
    [MethodImpl(Hot.Inline)]
    public bool MayMatch(ReadOnlySpan<byte> text) =>
        _known.Value != 0 ? text.At(_known.Place) == _known.Value : _sign == 0 || text.IndexOf(_sign) >= 0;

    [MethodImpl(Hot.Path)]
    public bool IsMatch(ReadOnlySpan<byte> text, ShapeMatch match)
    {
        match.Forget();
        int next = 0;
        int at = MatchRun(text, 0, ref next, match);
        while (at != None && next < _steps.Length)
        {
            at = MatchGap(text, at, ref next, match);
        }

        match.End = at;
        return at != None;
    }

    private static bool IsSign(byte value) => (char)value is '(' or '[' or '<' or '#';

    // Matches the steps up to the next gap.
    [MethodImpl(Hot.Path)]
    private int MatchRun(ReadOnlySpan<byte> text, int at, ref int next, ShapeMatch match)
    {
        Step[] steps = _steps;
        for (; at != None && next < steps.Length && !steps[next].IsGap; next++)
        {
            int start = at;
            at = steps[next].Match(text, at, match);
            match.Keep(steps[next].Piece, start, at);
        }

        return at;
    }

    [MethodImpl(Hot.Path)]
    private int MatchGap(ReadOnlySpan<byte> text, int start, ref int next, ShapeMatch match)
    {
        Step gap = _steps[next++];
        int last = gap.LastEnd(text, start);
        int first = gap.Kind == StepKind.Word ? start + 1 : start;
        if (next == _steps.Length)
        {
            match.Keep(gap.Piece, start, last);
            return first <= last ? last : None;
        }

        Step after = _steps[next].IsMark && next + 1 < _steps.Length ? _steps[next + 1] : _steps[next];
        for (int end = first; end <= last && (end = after.NextStart(text, end, last)) != None; end++)
        {
            int step = next;
            if (MatchRun(text, end, ref step, match) is var at and not None)
            {
                match.Keep(gap.Piece, start, end);
                next = step;
                return at;
            }
        }

        return None;
    }
}
