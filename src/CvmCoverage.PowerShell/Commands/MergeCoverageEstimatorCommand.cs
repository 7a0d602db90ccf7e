namespace CvmCoverage.Commands;

[Cmdlet(VerbsData.Merge, "CoverageEstimator")]
[OutputType(typeof(CoverageEstimator))]
public sealed class MergeCoverageEstimatorCommand : CoverageCommand
{
    private Merger _merger = null!;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [EstimatorArgument]
    public CoverageEstimator[] Estimator { get; set; } = [];

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Begin() => _merger = new Merger(Force);

    private protected override void Process()
    {
        foreach (CoverageEstimator estimator in Estimator)
        {
            ThrowIfStopped();
            _merger.Add(estimator.Snapshot());
        }
    }

    private protected override void End()
    {
        var merged = new CoverageEstimator(_merger.Finish() ?? throw Arguments.NoEstimator("merge"));
        if (_merger.Modes.Count > 1)
        {
            WriteWarning(
                $"The estimators are in different modes ({string.Join(", ", _merger.Modes)}), "
                    + $"so the result is in {merged.Mode} mode. Use one -Mode for all of them to keep more.");
        }

        WarnOf(_merger.RecipeWarning);
        WriteObject(merged);
    }
}
