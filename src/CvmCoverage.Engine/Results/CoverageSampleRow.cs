using CvmCoverage.Sampling;

namespace CvmCoverage;

/// <summary>One class of the sample.</summary>
public sealed class CoverageSampleRow
{
    private CoverageSampleRow(string name, long count, double share)
    {
        Name = name;
        Count = count;
        Share = share;
    }

    /// <summary>The class's text, as first sampled.</summary>
    public string Name { get; }

    /// <summary>Its items in the sample.</summary>
    public long Count { get; }

    /// <summary>Its share of the sample.</summary>
    public double Share { get; }

    /// <summary>The rows of a sample, commonest first.</summary>
    internal static CoverageSampleRow[] All(CoverageEstimator estimator)
    {
        lock (estimator.Gate)
        {
            SampleBuffer sample = estimator.Sampler.Buffer;
            return
            [
                .. sample.Classes()
                    .Select(sampled => new CoverageSampleRow(sampled.Name, sampled.Count, (double)sampled.Count / sample.Count))
                    .OrderByDescending(row => row.Count)
                    .ThenBy(row => row.Name, StringComparer.Ordinal),
            ];
        }
    }
}
