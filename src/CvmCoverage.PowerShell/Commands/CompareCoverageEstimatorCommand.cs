namespace CvmCoverage.Commands;

[Cmdlet(VerbsData.Compare, "CoverageEstimator")]
[OutputType(typeof(CoverageComparison))]
public sealed class CompareCoverageEstimatorCommand : CoverageCommand
{
    private Baseline _baseline = null!;
    private readonly HashSet<string> _warned = [];
    private bool _hasCompared;

    [Parameter(Mandatory = true, Position = 0)]
    public object Baseline { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [EstimatorArgument]
    public CoverageEstimator Estimator { get; set; } = null!;

    [Parameter]
    public double MinimumRatio { get; set; } = Comparing.Baseline.UsualMinimumRatio;

    private protected override void Begin()
    {
        Arguments.CheckMinimumRatio(MinimumRatio);
        _baseline = BaselineArgument.Open(this, Baseline);
    }

    private protected override void Process()
    {
        EstimatorState stream = Estimator.Snapshot();
        CoverageComparison comparison = _baseline.Compare(stream, MinimumRatio, Stop);
        Families.Suggest(comparison.NewClasses, _baseline, stream.CaseSensitive, Stop);

        // The groups of one stream get each warning once.
        if (stream is { Group: null, Start: Instant.None })
        {
            _warned.Clear();
        }

        foreach (string warning in WarningsOf(comparison, stream).OfType<string>().Where(_warned.Add))
        {
            WriteWarning(warning);
        }
        if (stream.ItemCount == 0)
        {
            WriteWarning("The stream has no items, so nothing in it is new. Check its input and its selector.");
        }

        _hasCompared = true;
        Views.MarkTimed(comparison.NewClasses);
        WriteObject(comparison);
    }

    // With no output, a gate that asks for no new classes would pass.
    private protected override void End()
    {
        if (!_hasCompared)
        {
            throw Arguments.NoEstimator("compare");
        }
    }

    // Two sources may name one property differently. If all is known, they have.
    private IEnumerable<string?> WarningsOf(CoverageComparison comparison, EstimatorState stream)
    {
        string? difference = _baseline.Difference(stream.Recipes);
        bool knowsSome = comparison.Coverage > 0;
        yield return difference
            ?? (comparison.NewClassCount > 0 ? _baseline.SelectorDifference(stream.Recipes, knowsSome) : null);
        yield return comparison.HasSwallowedNews && difference is null ? Comparing.Baseline.SwallowedWarning : null;

        bool areEntries = stream is { ItemCount: > 0, Group: null, Start: Instant.None }
            && stream.Recipes.Any(recipe => recipe.EntryVersion > 0);
        bool hasLevel = !areEntries || stream.List!.Classes.Any(listed => listed.Notes?.Level > Level.None);
        yield return hasLevel ? null : Comparing.Baseline.NoLevelWarning;
    }
}
