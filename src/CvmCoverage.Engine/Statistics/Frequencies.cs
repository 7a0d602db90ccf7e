namespace CvmCoverage.Statistics;

/// <summary>How many classes have each count, in order of the counts.</summary>
internal sealed class Frequencies(IEnumerable<long> counts)
{
    private readonly (long Count, long Classes)[] _rows = Tally(counts);

    /// <summary>The sum, over the classes, of a function of their counts.</summary>
    public double Sum(Func<long, double> term) => _rows.Sum(row => row.Classes * term(row.Count));

    public long ClassesWith(long count) => _rows.FirstOrDefault(row => row.Count == count).Classes;

    private static (long Count, long Classes)[] Tally(IEnumerable<long> counts)
    {
        List<long> sorted = [.. counts];
        sorted.Sort();
        var rows = new List<(long, long)>();
        for (int first = 0, next = 1; first < sorted.Count; next++)
        {
            if (next == sorted.Count || sorted[next] != sorted[first])
            {
                rows.Add((sorted[first], next - first));
                first = next;
            }
        }

        return [.. rows];
    }
}

/// <summary>The share of a stream whose classes a sample misses.</summary>
internal readonly record struct MissedShare(double Value, double Variance);
