namespace CvmCoverage.Pages;

/// <summary>The axes of charts, with round numbers at their ticks.</summary>
internal static class Axes
{
    private const int MostTimeTicks = 5;
    private const int LongestName = 100;

    private static readonly int[] RoundSeconds =
        [1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400];

    public static Axis Shares(string title) => Of(title, 0, 4, quarter => (quarter / 4.0, $"{25 * quarter} %"));

    /// <summary>From 1 to 10 to the power of so many decades.</summary>
    public static Axis Logarithmic(string title, double decades)
    {
        int step = decades < 7 ? 1 : 2;
        return Of(
            title, 0, (int)decades / step, each => (each * step / decades, Figures.Short(Math.Pow(10, each * step))));
    }

    /// <summary>The first at the top.</summary>
    public static Axis Names(IEnumerable<string> names, int count) =>
        new("", [.. names.Select(
            (name, rank) => new Tick(1 - ((rank + 0.25) / count), Figures.Shown(name, LongestName)))]);

    /// <summary>In steps of 1, 2 or 5 times a power of ten.</summary>
    /// <param name="end">The count at which it ends.</param>
    public static Axis Counts(string title, long most, out double end)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, most / 4.0))));
        double step = Array.Find([power, 2 * power, 5 * power, 10 * power], each => 4 * each >= most);
        int steps = (int)Math.Max(1, Math.Ceiling(most / step));
        end = steps * step;
        return Of(title, 0, steps, each => ((double)each / steps, Figures.Short(each * step)));
    }

    /// <summary>Between two local times, as ticks.</summary>
    /// <param name="timeAt">The time to show at a place, if the clocks may have been changed on the way there.</param>
    public static Axis Times(long first, long last, Func<long, DateTime>? timeAt = null)
    {
        double seconds = TimeSpan.FromTicks(last - first).TotalSeconds / MostTimeTicks;
        long step = Array.Find(RoundSeconds, each => each >= seconds) * TimeSpan.TicksPerSecond;
        if (step <= 0)
        {
            step = (long)Math.Ceiling(seconds / RoundSeconds[^1]) * TimeSpan.TicksPerDay;
        }

        string format = step switch
        {
            >= TimeSpan.TicksPerDay => "MMM d",
            >= TimeSpan.TicksPerMinute => "HH:mm",
            _ => "HH:mm:ss",
        };
        List<Tick> ticks = [];
        for (long at = (first + step - 1) / step * step; at <= last; at += step)
        {
            ticks.Add(new Tick(
                (double)(at - first) / (last - first), Figures.Time(timeAt?.Invoke(at) ?? new DateTime(at), format)));
        }

        return new Axis($"Local time, from {Figures.Time(new DateTime(first), "yyyy-MM-dd HH:mm")}", [.. ticks]);
    }

    private static Axis Of(string title, int first, int last, Func<int, (double At, string Label)> tickAt) =>
        new(title, [.. Enumerable.Range(first, last - first + 1).Select(tickAt)
            .Select(tick => new Tick(tick.At, tick.Label))]);
}
