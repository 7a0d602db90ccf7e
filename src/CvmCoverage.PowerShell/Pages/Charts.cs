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
    public static Chart Bars((string Name, long Count)[] bars)
    {
        Axis x = Axes.Counts("Items", bars.Max(bar => bar.Count), out double end);
        IEnumerable<Box> boxes = bars.Select((bar, rank) =>
            Lying(0, bar.Count / end, rank, bars.Length, $"{bar.Name}: {Printable.Number(bar.Count)}"));
        return new Chart(x, Axes.Names(bars.Select(bar => bar.Name), bars.Length), []) { Boxes = [.. boxes] };
    }

    /// <summary>From the first to the last item of each class, within the times of all the classes.</summary>
    public static Chart? Spans(CoverageClass[] classes, CoverageClass[] all)
    {
        long first = all.Min(each => each.FirstTime)?.Ticks ?? 0, last = all.Max(each => each.LastTime)?.Ticks ?? 0;
        if (first >= last || classes.Length == 0 || classes.Any(each => each.FirstTime is null))
        {
            return null;
        }

        // Nothing is known of the time between the two, so only a thread joins them.
        List<Box> boxes = [];
        for (int rank = 0; rank < classes.Length; rank++)
        {
            DateTime from = classes[rank].FirstTime!.Value, to = classes[rank].LastTime!.Value;
            Box whole = Lying(At(from), At(to), rank, classes.Length, Figures.Span(from, to));
            double middle = (whole.Bottom + whole.Top) / 2, half = (whole.Top - whole.Bottom) / 24;
            boxes.Add(whole with { Bottom = middle - half, Top = middle + half, Series = 5 });
            boxes.AddRange([whole with { Right = whole.Left }, whole with { Left = whole.Right }]);
        }

        Axis names = Axes.Names(classes.Select(each => each.Name ?? ""), classes.Length);
        return new Chart(Axes.Times(first, last), names, []) { Boxes = [.. boxes] };

        double At(DateTime time) => (double)(time.Ticks - first) / (last - first);
    }

    private static Box Lying(double left, double right, int rank, int count, string hint) =>
        new(left, right, 1 - ((rank + 0.85) / count), 1 - ((rank + 0.5) / count), Series: 0, hint);
}
