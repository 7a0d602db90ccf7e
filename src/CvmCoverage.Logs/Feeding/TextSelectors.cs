namespace CvmCoverage.Feeding;

/// <summary>What is done to a record, in this order, to make items of it.</summary>
internal sealed record TextSelectors(PatternSelector? Pattern = null, bool Word = false, bool Template = false)
{
    /// <summary>What an estimator records of all this.</summary>
    public Selector? Selector { get; init; }

    public Choice? Choice { get; init; }

    public Grouping? Grouping { get; init; }
}
