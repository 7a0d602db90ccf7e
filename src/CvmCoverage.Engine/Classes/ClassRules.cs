namespace CvmCoverage.Classes;

/// <summary>All that decides whether the classes of two streams can be set against each other.</summary>
/// <param name="CaseSensitive">Null where nothing has said, as for a list that was typed by hand.</param>
internal sealed record ClassRules(ClassRecipe[] Recipes, bool? CaseSensitive)
{
    public static ClassRules Unknown { get; } = new([], null);

    /// <summary>How many parts each class has, or 0 if that is not known or not always the same.</summary>
    public int PartCount => Recipes.Select(recipe => recipe.PartCount).Distinct().ToArray() is [var only] ? only : 0;

    public void RequireSameCase(bool? stream)
    {
        if (CaseSensitive != stream && CaseSensitive is not null && stream is not null)
        {
            throw new CoverageException(
                Fault.CaseRuleMismatch,
                $"The {(CaseSensitive.Value ? "baseline" : "stream")} is case-sensitive and the other is not, "
                    + "so they disagree on what a class is. Use -CaseSensitive on both or on neither.");
        }
    }
}
