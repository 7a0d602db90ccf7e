namespace CvmCoverage.Commands;

[Cmdlet(VerbsCommon.Get, "CoverageSample")]
[OutputType(typeof(CoverageSampleRow))]
public sealed class GetCoverageSampleCommand : CoverageCommand
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [EstimatorArgument]
    public CoverageEstimator Estimator { get; set; } = null!;

    private protected override void Process() =>
        WriteObject(new SampledClassCounts(Estimator.Snapshot()).Rows(), enumerateCollection: true);
}
