namespace CvmCoverage.Commands;

[Cmdlet(VerbsData.Compare, "CoverageEstimator")]
[OutputType(typeof(CoverageComparison))]
public sealed class CompareCoverageEstimatorCommand : CoverageCommand
{
    private Baseline _baseline = null!;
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
        CoverageComparison comparison = _baseline.Compare(stream, MinimumRatio);
        WarnOf(_hasCompared && (stream.Group is not null || stream.Start != 0)
            ? null
            : _baseline.Difference(stream.Recipes));
        if (stream.ItemCount == 0)
        {
            WriteWarning("The stream has no items, so nothing in it is new. Check its input and its selector.");
        }

        _hasCompared = true;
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
}
