using System.Text;

namespace CvmCoverage.Comparing;

/// <summary>The classes that are known.</summary>
internal abstract class Baseline
{
    public const double UsualMinimumRatio = 3;

    public abstract ClassRules Rules { get; }

    /// <summary>
    /// Only a text baseline may leave the case rule to the stream, and it ignores case until it is told.
    /// </summary>
    public bool CaseSensitive => Rules.CaseSensitive ?? false;

    /// <summary>A warning, if a stream's classes were made in another way than the baseline's.</summary>
    public string? Difference(ClassRecipe[] recipes) =>
        ClassRecipe.Difference("the baseline", Rules.Recipes, "the stream", recipes);

    public abstract bool Has(ulong classId);

    /// <summary>Whether a pattern matches the name of a class that it does not have.</summary>
    public virtual bool Covers(ReadOnlySpan<byte> name) => false;

    public CoverageComparison Compare(EstimatorState stream, double minimumRatio = UsualMinimumRatio)
    {
        Rules.RequireSameCase(stream.CaseSensitive);
        Baseline known = For(stream.CaseSensitive);
        ClassReport seen = new ClassReport(stream).RequireComplete();
        CoverageClass[] newClasses =
            [.. seen.Classes(classId => !known.Has(classId))
                .Where(each => !known.Covers(Encoding.UTF8.GetBytes(each.Name ?? "")))];
        long newItems = newClasses.Sum(each => each.Count);
        return new CoverageComparison
        {
            Coverage = stream.ItemCount == 0 ? null : (double)(stream.ItemCount - newItems) / stream.ItemCount,
            ExpectedCoverage = Counted is { ItemCount: > 0 } ? 1 - Counted.StreamCounts()!.NewClassChance : null,
            ItemCount = stream.ItemCount,
            NewItemCount = newItems,
            NewClassCount = newClasses.Length,
            NewClasses = newClasses,
            MissingClasses = known.Missing(seen.List),
            ChangedClasses = known.Changed(seen, minimumRatio),
            BaselineItemCount = Counted?.ItemCount,
            Stream = stream,
        };
    }

    /// <summary>The estimator, if it was made from one.</summary>
    protected virtual EstimatorState? Counted => null;

    protected virtual Baseline For(bool caseSensitive) => this;

    protected abstract CoverageClass[] Missing(ClassList seen);

    protected virtual CoverageChangedClass[] Changed(ClassReport seen, double minimumRatio) => [];
}
