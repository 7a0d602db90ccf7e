using CvmCoverage.Reporting;

namespace CvmCoverage.Classes;

/// <summary>How items were made into classes. Classes that were made in different ways hardly ever match.</summary>
/// <param name="TemplateVersion">The version of the rules of -Template, or 0 without it.</param>
/// <param name="PartCount">The values that make up a class, or 0 where that is not known.</param>
internal readonly record struct ClassRecipe(int TemplateVersion, bool Word, int PartCount)
{
    public bool Matches(ClassRecipe other) =>
        TemplateVersion == other.TemplateVersion
        && Word == other.Word
        && (PartCount == other.PartCount || PartCount == 0 || other.PartCount == 0);

    /// <summary>A warning that names both sides, or null if the classes of the two can match.</summary>
    public static string? Difference(string firstSide, ClassRecipe[] first, string secondSide, ClassRecipe[] second)
    {
        if (first.Length == 0 || second.All(recipe => first.Any(recipe.Matches)))
        {
            return null;
        }

        IEnumerable<ClassRecipe> templated = first.Concat(second).Where(recipe => recipe.TemplateVersion > 0);
        int versions = templated.Select(recipe => recipe.TemplateVersion).Distinct().Count();
        string advice = versions > 1
            ? "The rules of -Template have changed: measure the older stream again."
            : "Use the same -Property, -Pattern, -Template and -Word on both sides.";
        return $"The classes of {firstSide} were made {Describe(first, versions > 1)}, "
            + $"and those of {secondSide} {Describe(second, versions > 1)}, so few will match. {advice}";
    }

    private static string Describe(ClassRecipe[] recipes, bool withVersion) =>
        string.Join(" or ", recipes.Select(recipe => recipe.Describe(withVersion)));

    private string Describe(bool withVersion)
    {
        if (Word)
        {
            return "with -Word";
        }

        string parts = PartCount == 0 ? "" : $"from {Printable.Count(PartCount, "part")} ";
        if (TemplateVersion == 0)
        {
            return parts + "without -Template";
        }

        string version = withVersion ? $"version {Printable.Number(TemplateVersion)} of " : "";
        return $"{parts}with {version}-Template";
    }
}
