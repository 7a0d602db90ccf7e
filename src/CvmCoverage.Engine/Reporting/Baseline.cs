using CvmCoverage.Classes;
using CvmCoverage.Sampling;

namespace CvmCoverage.Reporting;

/// <summary>The classes that are known, from a snapshot whose list is complete.</summary>
internal sealed class Baseline(EstimatorState state)
{
    private readonly ClassReport _known = new ClassReport(state, "baseline").RequireComplete();

    public bool CaseSensitive => state.CaseSensitive;

    public bool Has(ulong classId) => _known.List.Find(classId).Count > 0;

    /// <summary>A warning, if a stream's classes were made in another way than the baseline's.</summary>
    public string? Difference(ClassRecipe[] recipes) =>
        ClassRecipe.Difference("the baseline", state.Recipes, "the stream", recipes);

    public CoverageComparison Compare(EstimatorState stream)
    {
        if (stream.CaseSensitive != CaseSensitive)
        {
            throw new CoverageException(
                Fault.CaseRuleMismatch,
                $"The {(CaseSensitive ? "baseline" : "stream")} is case-sensitive and the other is not, "
                    + "so they disagree on what a class is. Use -CaseSensitive on both or on neither.");
        }

        ClassReport seen = new ClassReport(stream).RequireComplete();
        CoverageClass[] newClasses = seen.Classes(classId => !Has(classId));
        long newItems = newClasses.Sum(each => each.Count);
        return new CoverageComparison
        {
            Coverage = stream.ItemCount == 0 ? null : (double)(stream.ItemCount - newItems) / stream.ItemCount,
            ExpectedCoverage = state.ItemCount == 0 ? null : 1 - state.StreamCounts()!.NewClassChance,
            ItemCount = stream.ItemCount,
            NewItemCount = newItems,
            NewClassCount = newClasses.Length,
            NewClasses = newClasses,
            MissingClasses = _known.Classes(classId => seen.List.Find(classId).Count == 0),
        };
    }
}
