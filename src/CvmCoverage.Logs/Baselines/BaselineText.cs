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

    /// <exception cref="CoverageException">A line cannot be read.</exception>
    public BaselineText(IEnumerable<string> lines)
    {
        foreach (string written in lines)
        {
            string line = written.Trim();
            try
            {
                _lines.Add(line is [] or ['#' or '~', ..]
                    ? new Line(written)
                    : new Line(written, BaselineLine.Parse(line)));
                ReadOther(line);
            }
            catch (FormatException error)
            {
                throw new CoverageException(
                    Fault.MalformedBaseline,
                    $"The baseline's line {Printable.Number(_lines.Count + (line[0] is '~' or '#' ? 0 : 1))} cannot be read: "
                        + $"{error.Message}.");
            }
        }
    }

    public bool HasHeader { get; private set; }

    public ClassRules Rules { get; private set; } = ClassRules.Unknown;

    public List<string> Patterns { get; } = [];

    public List<string> Warnings { get; } = [];

    public IEnumerable<BaselineLine> Classes => _lines.Select(line => line.Class).OfType<BaselineLine>();

    public static bool HasHeaderIn(ReadOnlySpan<byte> start) => start.IndexOf(Encoding.UTF8.GetBytes(BaselineHeader.Start)) >= 0;

    /// <summary>
    /// Adds the classes that it neither has nor covers, each where it belongs in the order, and moves nothing else.
    /// </summary>
    /// <param name="spellings">A baseline whose spelling of a class is kept, since only its case can differ.</param>
    /// <returns>How many it added.</returns>
    public int Add(IEnumerable<(string? Name, ulong? Id)> classes, ClassRules rules, BaselineText? spellings = null)
    {
        Rules.RequireSameCase(rules.CaseSensitive);
        if (_lines.Count == 0 || HasHeader)
        {
            SetRules(new ClassRules(
                ClassRecipe.Unite(Rules.Recipes, rules.Recipes), Rules.CaseSensitive ?? rules.CaseSensitive));
        }

        bool caseSensitive = rules.CaseSensitive ?? Rules.CaseSensitive ?? false;
        var known = new TextBaseline(this, caseSensitive);
        var hasher = new ClassHasher(caseSensitive);
        ILookup<string, BaselineLine> spelt =
            (spellings?.Classes ?? []).ToLookup(line => line.Name, StringComparer.OrdinalIgnoreCase);
        HashSet<ulong> added = [];
        List<BaselineLine> lines = [];
        foreach ((string? name, ulong? given) in classes)
        {
            string? shown = caseSensitive || name is null ? name : spelt[name.Trim()].FirstOrDefault()?.Name ?? name;
            BaselineLine line = BaselineLine.Of(shown, given, HasHeader ? Rules : ClassRules.Unknown, hasher);
            ulong id = given ?? line.Ids(Rules.PartCount, hasher).First();
            if (!known.Has(id) && !known.Covers(Encoding.UTF8.GetBytes(line.Name)) && added.Add(id))
            {
                lines.Add(line);
            }
        }

        lines.Sort(Order);
        Insert(lines);
        return lines.Count;
    }

    public byte[] ToBytes(string lineEnd) =>
        Encoding.UTF8.GetBytes(string.Concat(_lines.Select(line => line.Text + lineEnd)));

    private static int Order(BaselineLine first, BaselineLine second) =>
        StringComparer.OrdinalIgnoreCase.Compare(first.Name, second.Name) is var order and not 0
            ? order
            : string.CompareOrdinal(first.ToString(), second.ToString());

    private void ReadOther(string line)
    {
        if (!HasHeader && BaselineHeader.IsOne(line))
        {
            HasHeader = true;
            Rules = BaselineHeader.Read(line);
        }
        else if (line is ['~', ..])
        {
            ReadPattern(line.Substring(1).Trim());
        }
    }

    private void ReadPattern(string pattern)
    {
        var wildcard = new Wildcard(pattern, caseSensitive: false);
        Patterns.Add(pattern.Length > 0 ? pattern : throw new FormatException("no pattern follows the ~"));
        if (Unlike.All(name => wildcard.IsMatch(Encoding.UTF8.GetBytes(name.ToLowerInvariant()))))
        {
            Warnings.Add(
                $"The pattern {Printable.Quote(pattern)} on line {Printable.Number(_lines.Count)} matches every class, "
                    + "so nothing will ever be new. Make it narrower, or delete it.");
        }
    }

    // The header says how to divide the lines under it, so classes of another width get their ids instead of a new
    // header.
    private void SetRules(ClassRules rules)
    {
        int at = _lines.FindIndex(line => BaselineHeader.IsOne(line.Text));
        if (at >= 0 && Classes.Any())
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

    // A comment belongs to the line below it, unless it is among those at the top.
    private void Insert(List<BaselineLine> sorted)
    {
        Line[] old = [.. _lines];
        int top = Array.FindLastIndex(old, line => BaselineHeader.IsOne(line.Text) || line.Text == Hint) + 1;
        int end = Math.Max(top, Array.FindLastIndex(old, line => line.Class is not null) + 1), next = 0;
        _lines.RemoveRange(top, old.Length - top);
        for (int at = top, owner; at < end; at = owner + 1)
        {
            owner = Array.FindIndex(old, at, line => line.Text.TrimStart() is not ['#', ..]);
            for (; old[owner].Class is { } below && next < sorted.Count && Order(sorted[next], below) < 0; next++)
            {
                _lines.Add(new Line(sorted[next].ToString(), sorted[next]));
            }

            _lines.AddRange(new ArraySegment<Line>(old, at, owner - at + 1));
        }

        _lines.AddRange(sorted.Skip(next).Select(line => new Line(line.ToString(), line)));
        _lines.AddRange(old.Skip(end));
    }

    private sealed record Line(string Text, BaselineLine? Class = null);
}
