namespace CvmCoverage.Pages;

/// <summary>The items of each interval as a column, with a colour for each of the largest groups.</summary>
internal sealed class Timeline
{
    private const int MostColumns = 96;
    private const int MostSeries = 5;
    private const double Gap = 0.08;

    // The busiest interval of each column, by its start.
    private readonly IGrouping<long, CoverageEstimate>[] _columns;
    private readonly long? _offset;
    private readonly string[] _groups;
    private readonly long _first;
    private readonly long _step;

    // Intervals of up to an hour are laid out as time passes, so the hour that autumn repeats has two places. Longer
    // ones begin by the clock.
    public Timeline(CoverageEstimate[] estimates)
    {
        long interval = estimates.Max(each => each.Interval);
        long[] starts = [.. estimates.Select(each => each.Start!.Value.Ticks).Distinct().OrderBy(start => start)];
        IEnumerable<long> gaps = starts.Skip(1).Select((start, before) => start - starts[before]);
        _step = interval > 0 ? interval : gaps.DefaultIfEmpty(TimeSpan.TicksPerHour).Min();
        DateTime earliest = estimates.Min(each => each.Start!.Value.ToUniversalTime());
        _first = earliest.ToLocalTime().Ticks;
        _offset = _step <= TimeSpan.TicksPerHour ? _first - earliest.Ticks : null;
        _step *= 1 + ((estimates.Max(TicksOf) - _first) / _step / MostColumns);
        _columns =
        [
            .. from each in estimates
                   group each by TicksOf(each) into same
                   group same by (same.Key - _first) / _step into column
                   orderby column.Key
                   select column.OrderByDescending(ItemsIn).First(),
            ];
        _groups = [.. estimates.GroupBy(each => each.Group ?? "").OrderByDescending(ItemsIn)
            .Select(group => group.Key)];
    }

    private long ColumnCount => PlaceOf(_columns[^1]) + 1;

    public Chart ToChart()
    {
        long most = Math.Max(1, _columns.Max(ItemsIn));
        Axis y = Axes.Counts("Items", most, out double end);
        List<(string, double, string)> table = [];
        for (int at = 0; at < _columns.Length; at++)
        {
            if (at > 0 && PlaceOf(_columns[at]) > PlaceOf(_columns[at - 1]) + 1)
            {
                table.Add(("…", 0, "no items"));
            }

            table.Add(
                (LabelOf(_columns[at]), (double)ItemsIn(_columns[at]) / most, Printable.Number(ItemsIn(_columns[at]))));
        }
        string[] legend = [.. _groups.Take(MostSeries + 1).Select(Figures.Group)];
        if (_groups.Length > legend.Length)
        {
            legend[^1] = "The others";
        }

        return new Chart(Axes.Times(_first, _first + (ColumnCount * _step), TimeAt), y, [.. table])
        {
            Boxes = [.. _columns.SelectMany(column => Stack(column, end))],
            Legend = legend.Length > 1 ? legend : [],
        };
    }

    private static long ItemsIn(IEnumerable<CoverageEstimate> estimates) => estimates.Sum(each => each.ItemCount);

    private long TicksOf(CoverageEstimate estimate) =>
        estimate.Start!.Value.ToUniversalTime().Ticks + _offset ?? estimate.Start.Value.Ticks;

    private DateTime TimeAt(long ticks) =>
        _offset is { } offset ? new DateTime(ticks - offset, DateTimeKind.Utc).ToLocalTime() : new DateTime(ticks);

    private long PlaceOf(IGrouping<long, CoverageEstimate> column) => (column.Key - _first) / _step;

    private IEnumerable<Box> Stack(IGrouping<long, CoverageEstimate> column, double end)
    {
        double left = (PlaceOf(column) + Gap) / ColumnCount;
        double right = (PlaceOf(column) + 1 - Gap) / ColumnCount;
        double top = 0;
        foreach (IGrouping<int, CoverageEstimate> part in column.GroupBy(SeriesOf).OrderBy(part => part.Key))
        {
            double bottom = top;
            top += ItemsIn(part) / end;
            string hint = $"{LabelOf(column)}: {Printable.Count(ItemsIn(part), "item")}";
            yield return new Box(left, right, bottom, top, part.Key, hint);
        }
    }

    private int SeriesOf(CoverageEstimate estimate)
    {
        int series = Array.IndexOf(_groups, estimate.Group ?? "", 0, Math.Min(MostSeries, _groups.Length));
        return series < 0 ? MostSeries : series;
    }

    private string LabelOf(IGrouping<long, CoverageEstimate> column)
    {
        DateTime start = TimeAt(column.Key);
        return _step < TimeSpan.TicksPerMinute || start.Second > 0
            ? Figures.Time(start)
            : Figures.Time(start, "yyyy-MM-dd HH:mm");
    }
}
