namespace CvmCoverage.Statistics;

/// <summary>How many classes have each count, in order of the counts.</summary>
internal sealed class Frequencies(IEnumerable<long> counts)
{
    private readonly (long Count, long Classes)[] _rows = [.. counts.GroupBy(count => count).Select(group => (group.Key, group.LongCount())).OrderBy(row => row.Key)];

    /// <summary>The sum, over the classes, of a function of their counts.</summary>
    public double Sum(Func<long, double> term) => _rows.Sum(row => row.Classes * term(row.Count));

    public long ClassesWith(long count) => _rows.FirstOrDefault(row => row.Count == count).Classes;
}

/// <summary>The share of a stream whose classes a sample misses.</summary>
internal readonly record struct MissedShare(double Value, double Variance);
