namespace CvmCoverage;

/// <summary>One class of the sample.</summary>
public sealed class CoverageSampleRow
{
    internal CoverageSampleRow()
    {
    }

    /// <summary>The class's text, as first sampled.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its items in the sample.</summary>
    public long Count { get; internal init; }

    /// <summary>Its share of the sample.</summary>
    public double Share { get; internal init; }

    /// <summary>Its items in the whole stream: counted if possible, else fitted in Precise mode, else null.</summary>
    public long? StreamCount { get; internal init; }

    /// <summary><see cref="StreamCount"/> was counted, not fitted.</summary>
    public bool IsExact { get; internal init; }
}
