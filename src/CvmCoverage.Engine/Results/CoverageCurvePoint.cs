using CvmCoverage.Statistics;

namespace CvmCoverage;

/// <summary>The coverage that a sample of one size has on average.</summary>
public sealed class CoverageCurvePoint
{
    internal CoverageCurvePoint(long sampleSize, Bounded coverage, long? bufferSize)
    {
        SampleSize = sampleSize;
        (Coverage, LowerBound, UpperBound) = coverage;
        BufferSize = bufferSize;
    }

    public long SampleSize { get; }

    public double Coverage { get; }

    public double LowerBound { get; }

    public double UpperBound { get; }

    /// <summary>A buffer that yields at least this sample in 95 % of runs. Null if it would be over the limit.</summary>
    public long? BufferSize { get; }
}
