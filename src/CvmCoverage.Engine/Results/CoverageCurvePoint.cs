namespace CvmCoverage;

/// <summary>The coverage that a sample of one size has on average.</summary>
public sealed class CoverageCurvePoint
{
    internal CoverageCurvePoint()
    {
    }

    /// <summary>The items in the sample.</summary>
    public long SampleSize { get; internal init; }

    /// <summary>The share of the stream that such a sample covers.</summary>
    public double Coverage { get; internal init; }

    /// <summary>The lower end of the coverage's interval.</summary>
    public double LowerBound { get; internal init; }

    /// <summary>The upper end of the coverage's interval.</summary>
    public double UpperBound { get; internal init; }

    /// <summary>A buffer that yields at least this sample in 95 % of runs. Null if that is over the limit.</summary>
    public long? BufferSize { get; internal init; }
}
