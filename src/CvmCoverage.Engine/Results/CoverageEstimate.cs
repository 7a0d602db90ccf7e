namespace CvmCoverage;

/// <summary>What an estimator knew at one moment. Shares lie in [0, 1]; what is not known is null.</summary>
public sealed class CoverageEstimate
{
    internal CoverageEstimate()
    {
    }

    /// <summary>The share of the stream's items whose class is in the sample.</summary>
    public double? Coverage { get; internal init; }

    /// <summary>The lower end of the coverage's interval.</summary>
    public double? LowerBound { get; internal init; }

    /// <summary>The upper end of the coverage's interval.</summary>
    public double? UpperBound { get; internal init; }

    /// <summary>How often such an interval holds the truth.</summary>
    public double ConfidenceLevel { get; internal init; }

    /// <summary>The coverage is known, not estimated.</summary>
    public bool IsExact { get; internal init; }

    /// <summary>Good's formula for an endless stream: 1 − singletons / sample size.</summary>
    public double? GoodTuring { get; internal init; }

    /// <summary>The paper's last line, 1 − singletons / buffer size, which runs high.</summary>
    public double? PaperEstimate { get; internal init; }

    /// <summary>The items in the stream, without the skipped. In Fast mode, the records read.</summary>
    public long ItemCount { get; internal init; }

    /// <summary>The items that had no class. Null in Fast mode.</summary>
    public long? SkippedCount { get; internal init; }

    /// <summary>The items in the sample.</summary>
    public long SampleSize { get; internal init; }

    /// <summary>The classes in the sample.</summary>
    public long SampleClassCount { get; internal init; }

    /// <summary>The classes that the sample holds once.</summary>
    public long SingletonCount { get; internal init; }

    /// <summary>The classes that the sample holds twice.</summary>
    public long DoubletonCount { get; internal init; }

    /// <summary>The chance that an item is in the sample.</summary>
    public double SamplingRate { get; internal init; }

    /// <summary>The sample always holds fewer items than this.</summary>
    public long BufferSize { get; internal init; }

    /// <summary>How much of the stream was looked at.</summary>
    public CoverageMode Mode { get; internal init; }

    /// <summary>With the same items, this seed gives the same estimate again.</summary>
    public long Seed { get; internal init; }

    /// <summary>The classes in the whole stream.</summary>
    public long? DistinctCount { get; internal init; }

    /// <summary>The lower end of the distinct count's interval.</summary>
    public long? DistinctLowerBound { get; internal init; }

    /// <summary>The upper end of the distinct count's interval.</summary>
    public long? DistinctUpperBound { get; internal init; }

    /// <summary>The chance that the next item is of a class that the whole stream has not shown.</summary>
    public double? NewClassChance { get; internal init; }

    /// <summary>The sample's counted coverage, while the class list is complete.</summary>
    public double? TrueCoverage { get; internal init; }

    /// <summary>The most classes that the class list holds. Null in Fast mode.</summary>
    public long? ClassLimit { get; internal init; }

    /// <summary>The items that were not chosen. They are in no other figure.</summary>
    public long ExcludedCount { get; internal init; }

    // Only the estimate of a group or an interval shows these two, so that any other has nothing but figures.
    internal string? Group { get; init; }

    internal DateTime? Start { get; init; }

    /// <summary>The ticks of the interval that starts then, or 0 where that is not known.</summary>
    internal long Interval { get; init; }
}
