namespace CvmCoverage;

/// <summary>How much of the stream an estimator looks at. Each mode keeps all that the one before it keeps.</summary>
public enum CoverageMode
{
    /// <summary>Only the admitted items; the rest are just counted.</summary>
    Fast = 0,

    /// <summary>Every item, which adds the distinct count, the new-class chance and the whole curve.</summary>
    Standard = 1,

    /// <summary>As <see cref="Standard"/>, and the coverage comes from counting the sampled classes.</summary>
    Precise = 2,
}
