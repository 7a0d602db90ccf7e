namespace CvmCoverage.Commands;

[Cmdlet(VerbsData.Export, "CoverageEstimator", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportCoverageEstimatorCommand : ExportCommand
{
    private CoverageEstimator? _received;

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [EstimatorArgument]
    public CoverageEstimator Estimator { get; set; } = null!;

    [Parameter]
    public SwitchParameter IncludeExample { get; set; }

    private protected override void Process() => _received = _received is null
        ? Estimator
        : throw new CoverageException(
            Fault.TooManyEstimators,
            "A file holds one estimator, and several were piped in, so nothing was saved. "
                + "Pipe them through Merge-CoverageEstimator, or save each to its own file.");

    private protected override void End()
    {
        CoverageEstimator estimator = _received ?? throw Arguments.NoEstimator("save");
        Save("estimator", file => FileFormat.Write(estimator.Snapshot(), file, IncludeExample));
    }
}
