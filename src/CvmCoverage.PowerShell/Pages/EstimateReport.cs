namespace CvmCoverage.Pages;

/// <summary>Decides what the report of an estimate says, or of those of groups or intervals.</summary>
internal static class EstimateReport
{
    private const int MostGroups = 40;
    private const int MostBars = 12;

    private const string TimeNote =
        "The items of each interval. Where there are many, a bar is the busiest of several.";

    /// <param name="all">The estimator of them all together, if each stands for one.</param>
    public static Page Of(CoverageEstimate[] estimates, EstimatorState? all, ClassSections sections)
    {
        CoverageEstimate first = estimates[0];
        CoverageEstimate? whole = estimates.Length == 1 ? first : null;
        whole ??= all is null ? null : Estimates.Of(all, first.ConfidenceLevel);
        bool isOverTime = estimates.All(each => each.Start is not null);
        bool isSplit = estimates.Length > 1 || first.Group is not null || isOverTime;

        CoverageClass[] classes = ClassSections.ClassesOf(all);
        List<Section> parts = [sections.Errors("Errors", classes)];
        if (isOverTime)
        {
            parts.Add(new Section("Over time", TimeNote) { Chart = new Timeline(estimates).ToChart() });
        }

        if (isSplit && (first.Group is not null || !isOverTime))
        {
            parts.Add(ByGroup(estimates));
        }

        parts.AddRange(all is null ? [] : sections.OfStream(all, classes, whole!));
        string verdict = isSplit ? Verdict(estimates, isOverTime) : Verdict(first, hasSample: all is not null);
        long? errors = classes.Any(each => each.Level is not null)
            ? classes.Where(ClassSections.IsError).Sum(each => each.Count)
            : null;
        return new Page("Coverage", verdict + SentenceOn(errors, classes))
        {
            Figures = [("Items", Printable.Number(ItemsIn(estimates))),
                .. whole is null ? [] : FiguresOf(whole, errors)],
            Sections = [.. parts],
        };
    }

    private static long ItemsIn(IEnumerable<CoverageEstimate> estimates) => estimates.Sum(each => each.ItemCount);

    private static IEnumerable<(string, string)> FiguresOf(CoverageEstimate estimate, long? errors)
    {
        if (estimate.DistinctCount is { } classes)
        {
            yield return ("Classes of like items", Figures.About(estimate) + Printable.Number(classes));
        }

        if (errors is { } count)
        {
            yield return ("Errors", Printable.Number(count));
        }

        if (estimate.NewClassChance is { } chance)
        {
            yield return ("Chance that the next item is of a new class", Figures.Percent(chance));
        }
    }

    private static string SentenceOn(long? errors, CoverageClass[] classes) => errors switch
    {
        null => "",
        0 => classes.All(each => each.IsExact) ? " None is an error." : "",
        1 => " 1 is an error.",
        { } count =>
            $" {Printable.Number(count)} are errors, in {Figures.Classes(classes.Count(ClassSections.IsError))}.",
    };

    /// <param name="hasSample">The page ends with a section on the sample.</param>
    private static string Verdict(CoverageEstimate estimate, bool hasSample)
    {
        if (estimate.Coverage is null)
        {
            return "There are no items. Check the input.";
        }

        string classes = estimate.DistinctCount is { } count
            ? $" in {Figures.About(estimate)}{Figures.Classes(count)}"
            : "";
        return $"{Printable.Count(estimate.ItemCount, "item")}{classes}. "
            + $"{(hasSample ? "" : Figures.Sample(estimate))}".Trim();
    }

    private static string Verdict(CoverageEstimate[] estimates, bool isOverTime)
    {
        IEnumerable<CoverageEstimate>[] parts =
            [.. estimates.GroupBy(each => isOverTime ? each.Start?.ToUniversalTime() : (object?)each)];
        IEnumerable<CoverageEstimate> largest = parts.OrderByDescending(ItemsIn).First();
        string which = isOverTime
            ? $"The busiest began at {Figures.Time(largest.First().Start!.Value)}, and"
            : "The largest";
        string count = Printable.Count(parts.Length, isOverTime ? "interval" : "group");
        string share = Figures.Percent(ItemsIn(largest) / Math.Max(1.0, ItemsIn(estimates)));
        return $"{Printable.Count(ItemsIn(estimates), "item")} in {count}. {which} has {share} of them.";
    }

    private static Section ByGroup(CoverageEstimate[] estimates)
    {
        IGrouping<string, CoverageEstimate>[] groups =
        [
            .. Enumerable.Range(0, estimates.Length)
                .GroupBy(at => estimates[at].Group ?? $"Estimate {Printable.Number(at + 1)}", at => estimates[at])
                .OrderByDescending(ItemsIn),
        ];
        string rest = Printable.Count(groups.Skip(MostGroups).Sum(ItemsIn), "item");
        int left = groups.Length - MostGroups;
        return new Section("By group", "The largest comes first.")
        {
            Chart = Charts.Bars([.. groups.Take(MostBars).Select(each => (Figures.Group(each.Key), ItemsIn(each)))]),
            Rows = [.. groups.Take(MostGroups).Select(RowOf)],
            More = left > 0 ? $"And {Printable.Count(left, "more group")}, with {rest}." : null,
        };
    }

    private static PageRow RowOf(IGrouping<string, CoverageEstimate> group)
    {
        string facts = group.ToArray() switch
        {
            [{ Start: not null }, ..] intervals => $"in {Printable.Count(intervals.Length, "interval")}",
            [{ DistinctCount: { } classes, NewClassChance: { } chance } only] =>
                $"{Figures.About(only)}{Figures.Classes(classes)}, chance of a new one {Figures.Percent(chance)}",
            _ => "",
        };
        return new PageRow(Printable.Number(ItemsIn(group)), Figures.Group(group.Key), facts);
    }
}
