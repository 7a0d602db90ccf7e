namespace CvmCoverage.Classes;

/// <summary>How items were made into classes. Classes that were made in different ways hardly ever match.</summary>
/// <param name="TemplateVersion">The version of the rules of -Template, or 0 without it.</param>
/// <param name="PartCount">The values that make up a class, or 0 where that is not known.</param>
/// <param name="EntryVersion">
/// The version of the rules of -Entry, or 0 without it. Before format 4 it was recorded only for kinds.
/// </param>
internal readonly record struct ClassRecipe(int TemplateVersion, bool Word, int PartCount, int EntryVersion = 0)
{
    /// <summary>A stream whose classes were made in more ways than this has had warnings enough.</summary>
    public const int Limit = 16;

    private const string UseTheSame = "Use the same -Entry, -Property, -Pattern, -Template and -Word on both sides.";

    /// <summary>Null where it is not known, as before format 4.</summary>
    public Selector? Selector { get; init; }

    public bool GivesKinds => EntryVersion > 0 && Selector is not { GivesKinds: false };

    /// <summary>
    /// What was saved with no selector may be of entries without saying so, and then is of version 1.
    /// </summary>
    public int RulesInUse => EntryVersion == 0 && Selector is null ? 1 : EntryVersion;

    /// <summary>The recipes of both, without those that add nothing.</summary>
    public static ClassRecipe[] Unite(ClassRecipe[] first, ClassRecipe[] second) =>
        [.. first.Concat(second.Where(recipe => !first.Any(recipe.IsLike))).Take(Limit)];

    /// <summary>They match, and so do their selectors, as far as those are known.</summary>
    public bool IsLike(ClassRecipe other) =>
        Matches(other) && (Selector is null || other.Selector is null || Selector.MayMatch(other.Selector));

    /// <summary>They were made by the same rules. Two sources may well name one property differently.</summary>
    public bool Matches(ClassRecipe other)
    {
        bool hasSameParts = PartCount == other.PartCount || PartCount == 0 || other.PartCount == 0;
        if (TemplateVersion != other.TemplateVersion || Word != other.Word || !hasSameParts)
        {
            return false;
        }

        bool haveVersions = EntryVersion > 0 && other.EntryVersion > 0;
        return GivesKinds == other.GivesKinds && (!haveVersions || EntryVersion == other.EntryVersion);
    }

    /// <summary>A warning that names both sides, or null if the classes of the two can match.</summary>
    public static string? Difference(string firstSide, ClassRecipe[] first, string secondSide, ClassRecipe[] second)
    {
        if (first.Length == 0 || second.All(recipe => first.Any(recipe.Matches)))
        {
            return null;
        }

        string? changed = ChangedRules([.. first, .. second]);
        string advice = changed is null
            ? UseTheSame
            : $"The rules of {changed} have changed: measure the older stream again.";
        return $"The classes of {firstSide} were made {Describe(first, changed is not null)}, "
            + $"and those of {secondSide} {Describe(second, changed is not null)}, so few will match. {advice}";
    }

    /// <summary>The same for a stream whose recipes match a baseline's, but whose selector differs.</summary>
    public static string? SelectorDifference(ClassRecipe[] baseline, ClassRecipe[] stream)
    {
        ClassRecipe[] unlike =
            [.. stream.Where(recipe => baseline.Any(recipe.Matches) && !baseline.Any(recipe.IsLike))];
        return unlike.Length == 0 ? null
            : $"The baseline was made with {string.Join(" or ", baseline.Select(recipe => recipe.Selector))}, and the "
                + $"stream with {unlike[0].Selector}, so few classes will match. {UseTheSame}";
    }

    private static string? ChangedRules(ClassRecipe[] recipes)
    {
        if (HasSeveral(recipes.Select(recipe => recipe.TemplateVersion)))
        {
            return "-Template";
        }

        return HasSeveral(recipes.Select(recipe => recipe.EntryVersion)) ? "-Entry" : null;
    }

    private static bool HasSeveral(IEnumerable<int> versions) =>
        versions.Where(version => version > 0).Distinct().Count() > 1;

    private static string Describe(ClassRecipe[] recipes, bool withVersion) =>
        string.Join(
            " or ", recipes.Select(recipe => recipe.DescribeRules(withVersion) + recipe.DescribeSelector()).Distinct());

    private string DescribeSelector() =>
        Selector is null or { Properties.Length: 0, Pattern: null } ? "" : $" ({Selector})";

    private string DescribeRules(bool withVersion)
    {
        if (Word)
        {
            return "with -Word";
        }

        if (EntryVersion > 0)
        {
            return withVersion ? $"with version {Printable.Number(EntryVersion)} of -Entry" : "with -Entry";
        }

        string version = withVersion ? $"version {Printable.Number(TemplateVersion)} of " : "";
        string parts = PartCount == 0 ? "" : $"from {Printable.Count(PartCount, "part")} ";
        return TemplateVersion == 0 ? parts + "without -Template" : $"{parts}with {version}-Template";
    }
}
