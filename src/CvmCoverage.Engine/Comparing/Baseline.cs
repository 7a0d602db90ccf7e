namespace CvmCoverage.Comparing;

/// <summary>A class of a baseline, or a pattern, which stands for all the classes that it covers.</summary>
/// <param name="Index">Its place in <see cref="Baseline.Known"/>.</param>
/// <param name="Listed">Its count is 0 where the baseline has none.</param>
internal sealed record KnownClass(int Index, ListedClass Listed, bool IsPattern = false);

/// <summary>The classes that are known.</summary>
internal abstract class Baseline
{
    public const double UsualMinimumRatio = 3;

    public const string SwallowedWarning =
        "The baseline was made by version 1 of the entry rules, which took a line with no heading for a part of "
            + "the entry above it. So some classes may be new only because they were hidden then. Look at them, "
            + "and accept them with Export-CoverageBaseline -Append.";

    public const string NoLevelWarning =
        "No entry has a level, so a test on Level cannot fail. If the log marks its failures in some other way, test "
        + "the names of the classes.";

    public abstract ClassRules Rules { get; }

    /// <summary>The file that it was read from, if it was.</summary>
    public string? Path { get; set; }

    /// <summary>Only a text baseline may leave the case rule to the stream. It ignores case until it is told.</summary>
    public virtual bool CaseSensitive => Rules.CaseSensitive ?? false;

    public abstract IReadOnlyList<KnownClass> Known { get; }

    /// <summary>Null if it has no counts.</summary>
    public abstract long? ItemCount { get; }

    /// <summary>The coverage that Good's formula predicts, where the counts allow it.</summary>
    public virtual double? ExpectedCoverage => null;

    /// <summary>No smaller change can be told from its counts.</summary>
    public virtual double SmallestRatio => 1;

    /// <summary>It may have the names that the first version of the entry rules gave.</summary>
    public bool MayBeOlder =>
        Known.Count > 0 && (Rules.Recipes.Length == 0 || Rules.Recipes.Any(recipe => recipe.RulesInUse == 1));

    // By their names without a cause: "Error: Lost" for "Error: Lost (KeyError in read)".
    private ILookup<string, KnownClass> ByStem => field ??=
        Known.Where(known => !known.IsPattern)
            .ToLookup(known => StemOf(known.Listed.Name ?? ""), StringComparer.OrdinalIgnoreCase);

    public abstract KnownClass? Find(ulong classId);

    /// <summary>The pattern that covers a name.</summary>
    public virtual KnownClass? PatternFor(ReadOnlySpan<byte> name) => null;

    /// <summary>The baseline under a stream's case rule.</summary>
    public virtual Baseline For(bool caseSensitive) => this;

    public abstract CoverageClass ToOutput(KnownClass known);

    /// <summary>What it knows a class as, going by the names that older rules gave its items.</summary>
    public KnownClass? FindOlder(OlderNames older, string ownName)
    {
        foreach (OlderName each in older.Names.Where(each => each.IsFirst))
        {
            string name = each.Name ?? ownName;
            KnownClass? known = Find(each.Id) ?? PatternFor(System.Text.Encoding.UTF8.GetBytes(name));
            if ((known ?? WithOtherCause(older, name).FirstOrDefault()) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The classes that older rules may have made of an entry and the trace of the one below it.</summary>
    public IEnumerable<KnownClass> WithOtherCause(OlderNames older, string name) =>
        older.Ties.HasFlag(Ties.Swallower) ? ByStem[StemOf(name)] : [];

    /// <summary>A warning, if a stream's classes were made by other rules than the baseline's.</summary>
    public string? Difference(ClassRecipe[] recipes, string side = "the stream") =>
        ClassRecipe.Difference("the baseline", UpgradedTo(recipes), side, recipes);

    /// <summary>
    /// A warning, if they were made by the same rules but with another selector. A baseline with no selector may be a
    /// list of the very values that the stream's gives, and is one if it knows any of them.
    /// </summary>
    public string? SelectorDifference(ClassRecipe[] recipes, bool knowsSome) =>
        knowsSome && Rules.Recipes.All(recipe => recipe.Selector is { Properties: [], Pattern: null, Entry: false })
            ? null
            : ClassRecipe.SelectorDifference(UpgradedTo(recipes), recipes);

    public CoverageComparison Compare(
        EstimatorState stream, double minimumRatio = UsualMinimumRatio, StopSignal? stop = null)
    {
        Rules.RequireSameCase(stream.CaseSensitive);
        return new Comparer(For(stream.CaseSensitive), stream, stop ?? new StopSignal()).Compare(minimumRatio);
    }

    private static string StemOf(string name) =>
        name is [.., ')'] && name.LastIndexOf(" (", StringComparison.Ordinal) is var open and > 0
            ? name.Substring(0, open)
            : name;

    // A stream of a later version brings its older names along, so an older version is no difference.
    private ClassRecipe[] UpgradedTo(ClassRecipe[] stream)
    {
        int version = stream.Select(recipe => recipe.EntryVersion).DefaultIfEmpty().Max();
        return Array.ConvertAll(
            Rules.Recipes, recipe =>
                recipe.EntryVersion == 1 && version > 1 ? recipe with { EntryVersion = version } : recipe);
    }
}
