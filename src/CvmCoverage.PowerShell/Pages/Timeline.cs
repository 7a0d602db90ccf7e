namespace CvmCoverage.Pages;

/// <summary>The items of each interval as a column, with a colour for each of the largest groups.</summary>
internal sealed class Timeline
{
    private const int MostColumns = 96;
    private const int MostSeries = 5;
    private const int MostTextRows = 48;
    private const double Gap = 0.08;

    private readonly IGrouping<long, CoverageEstimate>[] _columns;
    private readonly string[] _groups;
    private readonly long _first;
    private readonly long _step;

    // Where there are too many intervals, a column holds several.
    public Timeline(CoverageEstimate[] estimates)
    {
        long[] starts = [.. estimates.Select(TicksOf).Distinct().OrderBy(start => start)];
        IEnumerable<long> gaps = starts.Skip(1).Select((start, before) => start - starts[before]);
        _first = starts[0];
        _step = gaps.DefaultIfEmpty(TimeSpan.TicksPerHour).Min();
        _step *= 1 + ((starts[^1] - _first) / _step / MostColumns);
        _columns = [.. estimates.GroupBy(each => (TicksOf(each) - _first) / _step).OrderBy(column => column.Key)];
        _groups =
            [.. estimates.GroupBy(each => each.Group ?? "").OrderByDescending(ItemsIn).Select(group => group.Key)];
    }

    private long ColumnCount => _columns[^1].Key + 1;

    public Chart ToChart()
    {
        long most = Math.Max(1, _columns.Max(ItemsIn));
        Axis y = Axes.Counts("Items", most, out double end);
        IEnumerable<(string, double, string)> table =
            from column in _columns.OrderByDescending(ItemsIn).Take(MostTextRows)
            orderby column.Key
            select (LabelOf(column.Key), (double)ItemsIn(column) / most, Printable.Number(ItemsIn(column)));
        string[] legend = [.. _groups.Take(MostSeries + 1).Select(Figures.Group)];
        if (_groups.Length > legend.Length)
        {
            legend[^1] = "The others";
        }

        return new Chart(Axes.Times(_first, _first + (ColumnCount * _step)), y, [.. table])
        {
            Boxes = [.. _columns.SelectMany(column => Stack(column, end))],
            Legend = legend.Length > 1 ? legend : [],
        };
    }

    private static long TicksOf(CoverageEstimate estimate) => estimate.Start!.Value.Ticks;

    private static long ItemsIn(IEnumerable<CoverageEstimate> estimates) => estimates.Sum(each => each.ItemCount);

    private IEnumerable<Box> Stack(IGrouping<long, CoverageEstimate> column, double end)
    {
        double left = (column.Key + Gap) / ColumnCount;
        double right = (column.Key + 1 - Gap) / ColumnCount;
        double top = 0;
        foreach (IGrouping<int, CoverageEstimate> part in column.GroupBy(SeriesOf).OrderBy(part => part.Key))
        {
            double bottom = top;
            top = top + (ItemsIn(part) / end);
            string hint = $"{LabelOf(column.Key)}: {Printable.Count(ItemsIn(part), "item")}";
            yield return new Box(left, right, bottom, top, part.Key, hint);
        }
    }

    private int SeriesOf(CoverageEstimate estimate)
    {
        int series = Array.IndexOf(_groups, estimate.Group ?? "", 0, Math.Min(MostSeries, _groups.Length));
        return series < 0 ? MostSeries : series;
    }

    private string LabelOf(long column)
    {
        var start = new DateTime(_first + (column * _step));
        return _step < TimeSpan.TicksPerMinute ? Figures.Time(start) : Figures.Time(start, "yyyy-MM-dd HH:mm");
    }
}
