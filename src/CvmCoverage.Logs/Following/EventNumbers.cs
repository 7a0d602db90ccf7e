using System.Runtime.CompilerServices;

namespace CvmCoverage.Following;

/// <summary>Some events in a row, with the earliest and the latest of their times.</summary>
/// <param name="IsFresh">It was begun by the file or pipe that is being read.</param>
internal record struct EventRun(long First, long Last, long Earliest, long Latest, bool IsFresh = false);

/// <summary>
/// The numbers that one log's events have had. A log that is cleared uses them again at later times, so a number is
/// known only within its run's times. The runs of one layer are in order and do not overlap.
/// </summary>
internal sealed class EventNumbers
{
    public const int MostLayers = 32;
    public const int MostRuns = 50_000;

    // Exports round an event's time in different ways.
    private const long Rounding = TimeSpan.TicksPerMillisecond;

    public List<List<EventRun>> Layers { get; } = [];

    /// <summary>Returns false if the event is known.</summary>
    [MethodImpl(Hot.Path)]
    public bool Add(long number, long time)
    {
        List<EventRun>? free = null;
        foreach (List<EventRun> layer in Layers)
        {
            int at = After(layer, number) - 1;
            if (at < 0 || layer[at].Last < number)
            {
                free ??= layer;
            }
            else if (time == Instant.None
                || (time >= layer[at].Earliest - Rounding && time <= layer[at].Latest + Rounding))
            {
                return false;
            }
        }

        if (free is null)
        {
            Layers.Add(free = []);
        }

        Insert(free, number, time);
        return true;
    }

    /// <summary>Joins the runs that meet, and returns the gaps that the fresh ones have left before them.</summary>
    public List<(long First, long Last)> Settle()
    {
        EventRun[] all = [.. Layers.SelectMany(layer => layer)];
        HashSet<long> ends = [.. all.Select(run => run.Last)];
        List<(long, long)> gaps = [];
        for (int index = 0; index < Layers.Count; index++)
        {
            List<EventRun> joined = [];
            foreach (EventRun run in Layers[index])
            {
                if (joined.Count > 0 && joined[^1].Last + 1 == run.First)
                {
                    joined[^1] = Join(joined[^1], run);
                    continue;
                }

                if (run.IsFresh && joined.Count > 0 && !ends.Contains(run.First - 1)
                    && joined[^1].Latest <= run.Earliest)
                {
                    gaps.Add((joined[^1].Last + 1, run.First - 1));
                }

                joined.Add(run with { IsFresh = false });
            }

            Layers[index] = Fewer(joined);
        }

        if (Layers.Count > MostLayers)
        {
            Layers.Remove(Layers.OrderBy(layer => layer.Max(run => run.Latest)).First());
        }

        return gaps;
    }

    // Past the limit, the gaps between the lowest numbers are taken for known.
    private static List<EventRun> Fewer(List<EventRun> runs) => runs.Count <= MostRuns
        ? runs
        : [runs.Take(runs.Count - MostRuns + 1).Aggregate(Join), .. runs.Skip(runs.Count - MostRuns + 1)];

    private static EventRun Join(EventRun first, EventRun second) => new(
        Math.Min(first.First, second.First),
        Math.Max(first.Last, second.Last),
        Math.Min(first.Earliest, second.Earliest),
        Math.Max(first.Latest, second.Latest),
        first.IsFresh && second.IsFresh);

    // The first run that starts after the number.
    [MethodImpl(Hot.Inline)]
    private static int After(List<EventRun> layer, long number)
    {
        int low = 0, high = layer.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (layer[middle].First > number)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    // An earlier run is left as it is for now: a later time in it would make the numbers of a cleared log seem known.
    private static void Insert(List<EventRun> layer, long number, long time)
    {
        var run = new EventRun(number, number, time, time, IsFresh: true);
        int next = After(layer, number);
        if (next < layer.Count && layer[next].IsFresh && layer[next].First == number + 1)
        {
            layer[next] = Join(layer[next], run);
        }
        else if (next > 0 && layer[next - 1].IsFresh && layer[next - 1].Last == number - 1)
        {
            layer[next - 1] = Join(layer[next - 1], run);
        }
        else
        {
            layer.Insert(next, run);
        }
    }
}
