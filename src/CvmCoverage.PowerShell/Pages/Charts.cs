namespace CvmCoverage.Pages;

/// <summary>Lays out the pictures of a report.</summary>
internal static class Charts
{
    private const int CurveSteps = 40;

    /// <summary>The coverage by sample size, on a log scale. Null where there is no curve.</summary>
    public static Chart? Curve(EstimatorState state, CoverageEstimate estimate)
    {
        if (state.SampleSize == 0 || state.ItemCount < 2)
        {
            return null;
        }

        var curve = new CurvePoints(state, estimate.ConfidenceLevel);
        long[] usual = [.. curve.UsualSizes()];
        double decades = Math.Log10(Math.Max(2, usual[^1])), own = estimate.Coverage ?? 0;
        IEnumerable<long> drawn =
            from step in Enumerable.Range(0, CurveSteps + 1)
            select Math.Min(usual[^1], (long)Math.Round(Math.Pow(10, decades * step / CurveSteps)));
        IEnumerable<(string, double, string)> table =
            from size in usual.Append(state.SampleSize).Distinct().OrderBy(size => size)
            let coverage = curve.At(size).Coverage
            let remark = size == state.SampleSize ? "  (the size of this sample)" : ""
            select (Printable.Number(size), coverage, Figures.Percent(coverage) + remark);
        return new Chart(Axes.Logarithmic("Items in a random sample", decades), Axes.Shares("Coverage"), [.. table])
        {
            Line = [.. drawn.Distinct().Select(size => (Math.Log10(size) / decades, curve.At(size).Coverage))],
            Mark = (Math.Log10(state.SampleSize) / decades, own, $"This sample: {Figures.Percent(own)}"),
        };
    }

    /// <summary>A bar for each of some things, from the top down.</summary>
    public static Chart Bars(string title, (string Name, long Count)[] bars)
    {
        Axis x = Axes.Counts("Items", bars.Max(bar => bar.Count), out double end);
        IEnumerable<Box> boxes = bars.Select((bar, rank) =>
            Lying(0, bar.Count / end, rank, bars.Length, $"{bar.Name}: {Printable.Number(bar.Count)}"));
        return new Chart(x, Axes.Ranks(title, bars.Length), []) { Boxes = [.. boxes] };
    }

    /// <summary>From the first to the last item of each class, within the times of all the classes.</summary>
    public static Chart? Spans(CoverageClass[] classes, CoverageClass[] all)
    {
        long first = all.Min(each => each.FirstTime)?.Ticks ?? 0, last = all.Max(each => each.LastTime)?.Ticks ?? 0;
        if (first >= last || classes.Length == 0 || classes.Any(each => each.FirstTime is null))
        {
            return null;
        }

        IEnumerable<Box> boxes = classes
            .Select(each => (From: each.FirstTime!.Value, To: each.LastTime!.Value))
            .Select((span, rank) => Lying(
                At(span.From), At(span.To), rank, classes.Length, Figures.Span(span.From, span.To)));
        return new Chart(Axes.Times(first, last), Axes.Ranks("New class", classes.Length), []) { Boxes = [.. boxes] };

        double At(DateTime time) => (double)(time.Ticks - first) / (last - first);
    }

    private static Box Lying(double left, double right, int rank, int count, string hint) =>
        new(left, right, 1 - ((rank + 0.8) / count), 1 - ((rank + 0.2) / count), Series: 0, hint);
}
