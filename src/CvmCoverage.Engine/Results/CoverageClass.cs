namespace CvmCoverage;

/// <summary>One class of a stream.</summary>
public sealed class CoverageClass
{
    internal CoverageClass()
    {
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

    /// <summary>One real item of the class. Null after a save or a journey that left the examples out.</summary>
    public string? Example { get; internal init; }

    /// <summary>The name, with its control characters as escapes. A failed Pester assertion shows this.</summary>
    public override string ToString() => Printable.Escape(Name ?? "(no name)");
}
