namespace CvmCoverage;

/// <summary>One class of a stream.</summary>
public class CoverageClass
{
    internal CoverageClass()
    {
    }

    private protected CoverageClass(CoverageClass other)
    {
        Id = other.Id;
        Name = other.Name;
        Rules = other.Rules;
        Gravity = other.Gravity;
        Group = other.Group;
        Start = other.Start;
        Count = other.Count;
        UpperBound = other.UpperBound;
        IsExact = other.IsExact;
        Share = other.Share;
        InSample = other.InSample;
        Example = other.Example;
        Path = other.Path;
        LineNumber = other.LineNumber;
        FirstTime = other.FirstTime;
        LastTime = other.LastTime;
        Pattern = other.Pattern;
        Members = other.Members;
    }

    /// <summary>The class's text. Null for a class from a file of format 1, until it is seen again.</summary>
    public string? Name { get; internal init; }

    /// <summary>Its items in the stream: at least this many.</summary>
    public long Count { get; internal init; }

    /// <summary>Its items in the stream: at most this many.</summary>
    public long UpperBound { get; internal init; }

    /// <summary><see cref="Count"/> and <see cref="UpperBound"/> are equal.</summary>
    public bool IsExact { get; internal init; }

    /// <summary><see cref="Count"/> as a share of the stream.</summary>
    public double Share { get; internal init; }

    /// <summary>The sample holds an item of this class.</summary>
    public bool InSample { get; internal init; }

    /// <summary>
    /// For a new class, the wildcard of the family of known classes that it would join. For a changed one, the pattern
    /// whose classes it sums up. Otherwise null.
    /// </summary>
    public string? Pattern { get; internal set; }

    /// <summary>
    /// The earliest item of the class, or with no times the first. Null after a save or a journey that left the
    /// examples out.
    /// </summary>
    public string? Example { get; internal init; }

    /// <summary>The gravest level of its entries or events, from Trace to Fatal. Null for other items.</summary>
    public string? Level => Gravity.Name();

    /// <summary>The time of its earliest item, in local time, if times were read.</summary>
    public DateTime? FirstTime { get; internal init; }

    /// <summary>The time of its latest item, in local time, if times were read.</summary>
    public DateTime? LastTime { get; internal init; }

    /// <summary>The file that <see cref="Example"/> is in. It is kept only where that is.</summary>
    public string? Path { get; internal init; }

    /// <summary>The line of that file on which it starts.</summary>
    public long? LineNumber { get; internal init; }

    /// <summary>That of the estimate that it belongs to.</summary>
    public string? Group { get; internal init; }

    /// <summary>That of the estimate that it belongs to.</summary>
    public DateTime? Start { get; internal init; }

    internal ulong Id { get; init; }

    /// <summary>The classes that it sums up, if it stands for a pattern.</summary>
    internal ulong[]? Members { get; set; }

    /// <summary>The file of the baseline that lacks it, if it is a new class.</summary>
    internal string? BaselinePath { get; set; }

    internal Level Gravity { get; init; }

    internal ClassRules Rules { get; init; } = ClassRules.Unknown;

    /// <summary>The name, with its control characters as escapes. A failed Pester assertion shows this.</summary>
    public override string ToString() => Printable.Escape(Name ?? "(no name)");
}

/// <summary>A known class that has become much commoner or rarer.</summary>
public sealed class CoverageChangedClass : CoverageClass
{
    internal CoverageChangedClass(CoverageClass seen, double expectedCount)
        : base(seen) => ExpectedCount = expectedCount;

    /// <summary>Its count in the baseline, scaled as those of the common classes have been.</summary>
    public double ExpectedCount { get; }

    /// <summary>Its count over the expected one: 0 if it has stopped.</summary>
    public double Ratio => Count / ExpectedCount;
}
