using System.Text;

namespace CvmCoverage.Baselines;

/// <summary>
/// The lines of a text baseline, as docs/file-format.md specifies: a header, comments, patterns and classes.
/// </summary>
internal sealed class BaselineText
{
    private const string Hint =
        "# One known class a line. A line that starts with ~ is a wildcard pattern on their names.";

    // A pattern that matches all of these matches nearly anything.
    private static readonly string[] Unlike = ["Error: disk <*> is full", "Fatal: x (a.B in c)", "4625, 10.0.0.1"];

    private readonly List<Line> _lines = [];

    public BaselineText()
    {
    }

    /// <param name="isLenient">Lines that cannot be read are passed over.</param>
    /// <exception cref="CoverageException">A line cannot be read.</exception>
    public BaselineText(IEnumerable<string> lines, bool isLenient = false)
    {
        foreach (string written in lines)
        {
            try
            {
                _lines.Add(Read(written));
            }
            catch (FormatException error)
            {
                if (!isLenient)
                {
                    throw new CoverageException(
                        Fault.MalformedBaseline,
                        $"The baseline's line {Printable.Number(_lines.Count + 1)} cannot be read: {error.Message}.");
                }
            }
        }
    }

    public bool HasHeader { get; private set; }

    public ClassRules Rules { get; private set; } = ClassRules.Unknown;

    /// <summary>The patterns that follow a ~.</summary>
    public List<string> Wildcards { get; } = [];

    public List<string> Warnings { get; } = [];

    public static bool HasHeaderIn(ReadOnlySpan<byte> start) =>
        start.IndexOf(Encoding.UTF8.GetBytes(BaselineHeader.Start)) >= 0;

    public IEnumerable<BaselineLine> With(LineMeaning meaning) =>
        _lines.Select(line => line.Class).OfType<BaselineLine>().Where(line => line.Meaning == meaning);

    /// <summary>Takes what a person may have written or reviewed in another baseline: comments and patterns.</summary>
    public void KeepRemarksOf(BaselineText? replaced)
    {
        foreach (Line line in replaced?._lines ?? [])
        {
            if (line.Class is { Meaning: LineMeaning.Family } family)
            {
                _lines.Add(new Line(family with { Count = 0 }));
            }
            else if (line.Text.TrimStart() is ['#' or '~', ..] && line.Text != Hint && !BaselineHeader.IsOne(line.Text))
            {
                _lines.Add(Read(line.Text));
            }
        }

        if (replaced is not null)
        {
            _lines.InsertRange(0, [new Line(BaselineHeader.Start), new Line(Hint)]);
            HasHeader = true;
        }
    }

    /// <summary>Learns how the classes that are to be added were made.</summary>
    public void Adopt(ClassRules rules)
    {
        Rules.RequireSameCase(rules.CaseSensitive);
        if (_lines.Count == 0 || HasHeader)
        {
            SetRules(new ClassRules(
                ClassRecipe.Unite(Rules.Recipes, rules.Recipes), Rules.CaseSensitive ?? rules.CaseSensitive));
        }
    }

    /// <summary>Gives its patterns their counts. That of a wildcard stands on the line below it.</summary>
    public void CountPatterns(ILookup<string, double> counts)
    {
        for (int at = 0; at < _lines.Count; at++)
        {
            if (_lines[at].Class is { Meaning: LineMeaning.Family } family)
            {
                _lines[at] = new Line(Counted(family));
            }
            else if (_lines[at].Text.Trim() is ['~', .. var rest]
                && Counted(new BaselineLine(rest.Trim()) { Meaning = LineMeaning.Wildcard }) is { Count: > 0 } below)
            {
                _lines.Insert(++at, new Line(below));
            }
        }

        BaselineLine Counted(BaselineLine line) => line with { Count = BaselineLine.Rounded(counts[line.Name].Sum()) };
    }

    public void Remove(Func<BaselineLine, bool> isUnwanted) =>
        _lines.RemoveAll(line => line.Class is { } own && isUnwanted(own));

    /// <summary>Puts each line where it belongs in the order, and moves nothing else.</summary>
    public void Insert(List<BaselineLine> added)
    {
        added.Sort(Order);
        Line[] old = [.. _lines];
        int top = Array.FindLastIndex(old, line => BaselineHeader.IsOne(line.Text) || line.Text == Hint) + 1;
        int end = Math.Max(top, Array.FindLastIndex(old, line => line.IsInOrder) + 1);
        if (end == top && HasHeader)
        {
            // With no class to go by, they follow what a person has written.
            top = end = old.Length;
        }

        // A comment belongs to the line below it.
        int next = 0;
        _lines.RemoveRange(top, old.Length - top);
        for (int at = top, owner; at < end; at = owner + 1)
        {
            owner = Array.FindIndex(old, at, line => line.Text.TrimStart() is not ['#', ..]);
            for (; old[owner].IsInOrder && next < added.Count && Order(added[next], old[owner].Class!) < 0; next++)
            {
                _lines.Add(new Line(added[next]));
            }

            _lines.AddRange(new ArraySegment<Line>(old, at, owner - at + 1));
        }

        _lines.AddRange(added.Skip(next).Select(line => new Line(line)));
        _lines.AddRange(old.Skip(end));
    }

    public byte[] ToBytes(string lineEnd) =>
        Encoding.UTF8.GetBytes(string.Concat(_lines.Select(line => line.Text + lineEnd)));

    private static int Order(BaselineLine first, BaselineLine second) =>
        StringComparer.OrdinalIgnoreCase.Compare(first.Name, second.Name) is var order and not 0
            ? order
            : string.CompareOrdinal(first.ToString(), second.ToString());

    private Line Read(string written)
    {
        string line = written.Trim();
        if (!HasHeader && BaselineHeader.IsOne(line))
        {
            Rules = BaselineHeader.Read(line);
            HasHeader = true;
        }
        else if (line is ['~', ..])
        {
            ReadPattern(line.Substring(1).Trim());
        }

        return new Line(written, line is [] or ['#' or '~', ..] ? null : BaselineLine.Parse(line));
    }

    private void ReadPattern(string pattern)
    {
        var wildcard = new Wildcard(pattern, caseSensitive: false);
        Wildcards.Add(pattern.Length > 0 ? pattern : throw new FormatException("no pattern follows the ~"));
        if (Unlike.All(name => wildcard.IsMatch(Encoding.UTF8.GetBytes(name.ToLowerInvariant()))))
        {
            Warnings.Add(
                $"The pattern {Printable.Quote(pattern)} on line {Printable.Number(_lines.Count + 1)} matches every "
                    + "class, so nothing will ever be new. Make it narrower, or delete it.");
        }
    }

    // The header says how to divide the lines under it, so classes of another width get their ids instead of a new
    // header.
    private void SetRules(ClassRules rules)
    {
        int at = _lines.FindIndex(line => BaselineHeader.IsOne(line.Text));
        if (at >= 0 && (With(LineMeaning.Class).Any() || (Rules.Recipes.Length > 0 && With(LineMeaning.Family).Any())))
        {
            return;
        }

        var header = new Line(BaselineHeader.Write(rules));
        if (at >= 0)
        {
            _lines[at] = header;
        }
        else
        {
            _lines.AddRange([header, new Line(Hint)]);
        }

        HasHeader = true;
        Rules = rules;
    }

    private sealed record Line(string Text, BaselineLine? Class = null)
    {
        public Line(BaselineLine made)
            : this(made.ToString(), made)
        {
        }

        public bool IsInOrder => Class is { Meaning: not LineMeaning.Wildcard };
    }
}
