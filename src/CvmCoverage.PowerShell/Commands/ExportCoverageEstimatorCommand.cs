using CvmCoverage.Input;

namespace CvmCoverage.Commands;

[Cmdlet(VerbsData.Export, "CoverageEstimator", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportCoverageEstimatorCommand : CoverageCommand
{
    private CoverageEstimator? _received;

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string Path { get; set; } = "";

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [EstimatorArgument]
    public CoverageEstimator Estimator { get; set; } = null!;

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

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
        string file = Paths.Target(SessionState, LiteralPath ?? Path, literal: LiteralPath is not null);
        if (ShouldProcess(Printable.Escape(file), "Save the estimator"))
        {
            EstimatorFiles.Save(estimator, file, NoClobber, Force, IncludeExample);
        }
    }
}
