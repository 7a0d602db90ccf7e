namespace CvmCoverage.Commands;

[Cmdlet(VerbsCommon.Get, "CoverageEstimate")]
[OutputType(typeof(CoverageEstimate))]
public sealed class GetCoverageEstimateCommand : CoverageCommand
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [EstimatorArgument]
    public CoverageEstimator Estimator { get; set; } = null!;

    [Parameter]
    public double ConfidenceLevel { get; set; } = Estimates.UsualConfidenceLevel;

    private protected override void Begin() => Estimates.CheckConfidenceLevel(ConfidenceLevel);

    private protected override void Process() => WriteObject(Views.Of(Estimator.GetEstimate(ConfidenceLevel)));
}
