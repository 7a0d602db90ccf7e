using System.Globalization;
using System.Text.RegularExpressions;

namespace CvmCoverage.Classes;

/// <summary>How items were made into classes. Classes that were made in different ways hardly ever match.</summary>
/// <param name="TemplateVersion">The version of the rules of -Template, or 0 without it.</param>
/// <param name="PartCount">The values that make up a class, or 0 where that is not known.</param>
/// <param name="EntryVersion">The version of the rules for the kinds of -Entry, or 0 for other classes.</param>
internal readonly record struct ClassRecipe(int TemplateVersion, bool Word, int PartCount, int EntryVersion = 0)
{
    /// <summary>A stream whose classes were made in more ways than this has had warnings enough.</summary>
    public const int Limit = 16;

    /// <summary>The recipes of both, without those that add nothing.</summary>
    public static ClassRecipe[] Unite(ClassRecipe[] first, ClassRecipe[] second) =>
        [.. first.Concat(second.Where(recipe => !first.Any(recipe.Matches))).Take(Limit)];

    public bool Matches(ClassRecipe other) =>
        TemplateVersion == other.TemplateVersion
        && EntryVersion == other.EntryVersion
        && Word == other.Word
        && (PartCount == other.PartCount || PartCount == 0 || other.PartCount == 0);

    /// <summary>A warning that names both sides, or null if the classes of the two can match.</summary>
    public static string? Difference(string firstSide, ClassRecipe[] first, string secondSide, ClassRecipe[] second)
    {
        if (first.Length == 0 || second.All(recipe => first.Any(recipe.Matches)))
        {
            return null;
        }

        ClassRecipe[] all = [.. first, .. second];
        string? changed = HasSeveral(all.Select(recipe => recipe.TemplateVersion)) ? "-Template"
            : HasSeveral(all.Select(recipe => recipe.EntryVersion)) ? "-Entry" : null;
        string advice = changed is null
            ? "Use the same -Entry, -Property, -Pattern, -Template and -Word on both sides."
            : $"The rules of {changed} have changed: measure the older stream again.";
        return $"The classes of {firstSide} were made {Describe(first, changed is not null)}, "
            + $"and those of {secondSide} {Describe(second, changed is not null)}, so few will match. {advice}";
    }

    public static string Describe(ClassRecipe[] recipes, bool withVersion) =>
        string.Join(" or ", recipes.Select(recipe => recipe.Describe(withVersion)));

    /// <summary>
    /// Reads what <see cref="Describe(ClassRecipe[], bool)"/> wrote with versions. Text baselines hold it.
    /// </summary>
    public static ClassRecipe[] Parse(string description)
    {
        const string Way = @"with -Word|(?:from (?<parts>[\d,]{1,11}) parts? )?"
            + @"(?:without -Template|with version (?<version>\d{1,9}) of -(?<rules>Template|Entry))";
        return [.. Regex.Matches(description, Way).Cast<Match>().Take(Limit).Select(Parse)];
    }

    private static ClassRecipe Parse(Match way)
    {
        int Number(string group) =>
            int.TryParse(way.Groups[group].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out int n)
                ? n
                : 0;
        return way.Groups["rules"].Value == "Entry"
            ? new(0, Word: false, PartCount: 1, Number("version"))
            : new(Number("version"), way.Value == "with -Word", way.Value == "with -Word" ? 1 : Number("parts"));
    }

    private static bool HasSeveral(IEnumerable<int> versions) =>
        versions.Where(version => version > 0).Distinct().Count() > 1;

    private string Describe(bool withVersion)
    {
        if (Word)
        {
            return "with -Word";
        }

        string version = withVersion ? $"version {Printable.Number(Math.Max(TemplateVersion, EntryVersion))} of " : "";
        if (EntryVersion > 0)
        {
            return $"with {version}-Entry";
        }

        string parts = PartCount == 0 ? "" : $"from {Printable.Count(PartCount, "part")} ";
        return TemplateVersion == 0 ? parts + "without -Template" : $"{parts}with {version}-Template";
    }
}
