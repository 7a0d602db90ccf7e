namespace CvmCoverage.Commands;

[Cmdlet(VerbsCommon.Get, "CoverageClass")]
[OutputType(typeof(CoverageClass))]
public sealed class GetCoverageClassCommand : CoverageCommand
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [EstimatorArgument]
    public CoverageEstimator Estimator { get; set; } = null!;

    private protected override void Process()
    {
        var report = new ClassReport(Estimator.Snapshot());
        WarnOf(report.Warning);
        CoverageClass[] classes = report.Classes();
        Views.MarkTimed(classes);
        WriteObject(classes.Select(Views.Of), enumerateCollection: true);
    }
}
