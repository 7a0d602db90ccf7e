namespace CvmCoverage;

/// <summary>One class of the sample.</summary>
public sealed class CoverageSampleRow
{
    private CoverageSampleRow(string name, long count, double share, long? streamCount)
    {
        Name = name;
        Count = count;
        Share = share;
        StreamCount = streamCount;
    }

    /// <summary>The class's text, as first sampled.</summary>
    public string Name { get; }

    /// <summary>Its items in the sample.</summary>
    public long Count { get; }

    /// <summary>Its share of the sample.</summary>
    public double Share { get; }

    /// <summary>Its items in the whole stream: exact where the class table holds it, else fitted in Precise mode, else null.</summary>
    public long? StreamCount { get; }

    /// <summary>The rows of a sample, commonest first.</summary>
    internal static CoverageSampleRow[] All(CoverageEstimator estimator)
    {
        lock (estimator.Gate)
        {
            var counts = new SampledClassCounts(estimator);
            double size = estimator.SampleSize;
            return
            [
                .. counts.Classes
                    .Zip(counts.StreamCounts(), (sampled, inStream) => new CoverageSampleRow(sampled.Name, sampled.Count, sampled.Count / size, inStream))
                    .OrderByDescending(row => row.Count)
                    .ThenBy(row => row.Name, StringComparer.Ordinal),
            ];
        }
    }
}
