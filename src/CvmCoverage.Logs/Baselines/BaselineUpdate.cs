using System.Text;

namespace CvmCoverage.Baselines;

/// <summary>A class that is to be known.</summary>
/// <param name="Id">Null where only its name is left.</param>
internal readonly record struct GivenClass(string? Name, ulong? Id, double Count);

/// <summary>Adds classes to a text baseline, as lines or as the patterns of their families.</summary>
internal sealed class BaselineUpdate(BaselineText text, ClassRules rules, StopSignal stop)
{
    private readonly bool _caseSensitive = rules.CaseSensitive ?? text.Rules.CaseSensitive ?? false;

    public bool Generalizes { get; init; }

    public bool IncludesCounts { get; init; }

    /// <summary>The baseline that this one replaces. Its comments, its patterns and its spellings are kept.</summary>
    public BaselineText? Replaced { get; init; }

    /// <summary>Adds what the text neither has nor covers, and returns false if that has changed nothing.</summary>
    public bool Add(List<GivenClass> classes)
    {
        text.KeepRemarksOf(Replaced);
        text.Adopt(rules);
        List<(BaselineLine Line, double Count)> lines = NewLines(classes);
        bool isGeneralized = Generalizes && Generalize(lines);
        text.Insert([.. lines.Select(each => each.Line with { Count = BaselineLine.Rounded(each.Count) })]);
        return lines.Count > 0 || isGeneralized;
    }

    private List<(BaselineLine Line, double Count)> NewLines(List<GivenClass> classes)
    {
        var known = new TextBaseline(text, _caseSensitive);
        var hasher = new ClassHasher(_caseSensitive);
        ILookup<string, string> spellings = (_caseSensitive ? [] : Replaced?.With(LineMeaning.Class) ?? [])
            .ToLookup(line => line.Name, line => line.Name, StringComparer.OrdinalIgnoreCase);
        Dictionary<ulong, (BaselineLine Line, double Count)> added = [];
        double[] seen = new double[known.Known.Count];
        foreach ((string? name, ulong? given, double count) in classes)
        {
            stop.ThrowIfRaised();
            string? spelt = name is null ? null : spellings[name.Trim()].FirstOrDefault() ?? name;
            BaselineLine line = BaselineLine.Of(spelt, given, text.HasHeader ? text.Rules : ClassRules.Unknown, hasher);
            ulong id = given ?? line.Ids(text.Rules.PartCount, hasher).First();
            if ((known.Find(id) ?? known.PatternFor(Encoding.UTF8.GetBytes(line.Name))) is { } knower)
            {
                seen[knower.Index] += count;
            }
            else
            {
                added[id] = added.TryGetValue(id, out (BaselineLine Line, double Count) first)
                    ? (first.Line, first.Count + count)
                    : (line, count);
            }
        }

        if (IncludesCounts && Replaced is not null)
        {
            text.CountPatterns(known.Known.Where(each => each.IsPattern)
                .ToLookup(each => each.Listed.Name!, each => seen[each.Index]));
        }

        double share = IncludesCounts ? 1 / Scale(known, seen) : 0;
        return [.. added.Values.Select(each => (each.Line, each.Count * share))];
    }

    // New counts must fit the old ones, which may be those of a longer or a shorter log.
    private static double Scale(TextBaseline known, double[] seen)
    {
        (long, long)[] both = [.. from each in known.Known
                                  where each.Listed.Count > 0 && seen[each.Index] >= 1
                                  select (each.Listed.Count, (long)seen[each.Index])];
        return both.Length == 0 ? 1 : CountChange.Scale(both);
    }

    // The pattern of each family takes the place of its members, old and new, and the sum of their counts.
    private bool Generalize(List<(BaselineLine Line, double Count)> lines)
    {
        List<(BaselineLine Line, double Count)> old =
            [.. text.With(LineMeaning.Class).Select(line => (line, (double)line.Count))];
        Families families =
            Families.Among([.. old.Concat(lines).Select(each => each.Line.Name).Distinct()], _caseSensitive, stop);
        HashSet<string> patterns =
            [.. old.Concat(lines).Select(each => families.PatternFor(each.Line.Name)).OfType<string>()];
        patterns.ExceptWith(text.With(LineMeaning.Family).Select(line => line.Name));

        // A class that several patterns cover is counted where a comparison will count it.
        var written = new Families(_caseSensitive);
        foreach (string pattern in patterns)
        {
            written.Add(pattern);
        }

        ILookup<string?, (BaselineLine Line, double Count)> members =
            old.Concat(lines).ToLookup(each => written.PatternFor(each.Line.Name));
        HashSet<BaselineLine> single = [.. members[null].Select(each => each.Line)];
        text.Remove(line => line.Meaning == LineMeaning.Class && !single.Contains(line));
        lines.RemoveAll(each => !single.Contains(each.Line));
        lines.AddRange(patterns.Select(pattern =>
            (new BaselineLine(pattern) { Meaning = LineMeaning.Family }, members[pattern].Sum(each => each.Count))));
        return patterns.Count > 0;
    }
}
