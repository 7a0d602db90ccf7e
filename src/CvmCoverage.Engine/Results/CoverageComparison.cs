namespace CvmCoverage;

/// <summary>A stream set against a baseline. All of it is counted, but for the expected coverage.</summary>
public sealed class CoverageComparison
{
    internal CoverageComparison()
    {
    }

    /// <summary>The share of the stream's items whose class the baseline has. Null if there are none.</summary>
    public double? Coverage { get; internal init; }

    /// <summary>What Good's formula predicted from the baseline alone: 1 − its new-class chance.</summary>
    public double? ExpectedCoverage { get; internal init; }

    /// <summary>The items in the stream.</summary>
    public long ItemCount { get; internal init; }

    /// <summary>The items whose class the baseline lacks.</summary>
    public long NewItemCount { get; internal init; }

    /// <summary>The classes that the baseline lacks.</summary>
    public long NewClassCount { get; internal init; }

    /// <summary>The classes of the stream that the baseline lacks, commonest first.</summary>
    public CoverageClass[] NewClasses { get; internal init; } = [];

    /// <summary>The classes of the baseline that the stream lacks, with their counts there, commonest first.</summary>
    public CoverageClass[] MissingClasses { get; internal init; } = [];

    /// <summary>The known classes that have become much commoner or rarer, the largest change first.</summary>
    public CoverageChangedClass[] ChangedClasses { get; internal init; } = [];

    /// <summary>The items in the baseline. Null for a text baseline that has no counts.</summary>
    public long? BaselineItemCount { get; internal init; }

    /// <summary>That of the stream, if it is a group's.</summary>
    public string? Group => Stream.Group;

    /// <summary>That of the stream, if it is an interval's.</summary>
    public DateTime? Start => Instant.ToLocal(Stream.Start);

    /// <summary>The snapshot that was compared, for a report.</summary>
    internal EstimatorState Stream { get; init; } = null!;

    internal string? BaselinePath { get; init; }

    /// <summary>How many items the stream has for each of the baseline's.</summary>
    internal double Scale { get; init; }

    /// <summary>Some new class may be one that the baseline's older rules took for a part of another entry.</summary>
    internal bool HasSwallowedNews { get; init; }
}
