namespace CvmCoverage.Commands;

[Cmdlet(VerbsCommon.Get, "CoverageCurve", DefaultParameterSetName = nameof(SampleSize))]
[OutputType(typeof(CoverageCurvePoint))]
public sealed class GetCoverageCurveCommand : CoverageCommand
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [EstimatorArgument]
    public CoverageEstimator Estimator { get; set; } = null!;

    [Parameter(ParameterSetName = nameof(SampleSize))]
    [ValidateNotNullOrEmpty]
    public long[]? SampleSize { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(TargetCoverage))]
    public double[]? TargetCoverage { get; set; }

    [Parameter]
    public double ConfidenceLevel { get; set; } = Estimates.UsualConfidenceLevel;

    private protected override void Begin()
    {
        Estimates.CheckConfidenceLevel(ConfidenceLevel);
        Array.ForEach(SampleSize ?? [], Arguments.CheckSampleSize);
        Array.ForEach(TargetCoverage ?? [], Arguments.CheckTargetCoverage);
    }

    private protected override void Process() => this.Attempt(Estimator, () =>
    {
        var curve = new CurvePoints(Estimator.Snapshot(), ConfidenceLevel);
        Array.ForEach(SampleSize ?? [], size => this.Attempt(size, () => Answer(curve.At(size))));
        Array.ForEach(TargetCoverage ?? [], target => this.Attempt(target, () => Answer(curve.Reaching(target))));
        if (SampleSize is null && TargetCoverage is null)
        {
            WriteObject(curve.UsualSizes().Select(curve.At), enumerateCollection: true);
        }
    });

    private void Answer(CoverageCurvePoint point)
    {
        if (point.BufferSize is null)
        {
            WriteWarning(
                $"A sample of {Printable.Number(point.SampleSize)} needs a buffer over the limit of "
                    + $"{Printable.Number(EstimatorState.LargestBuffer)}, so its BufferSize is empty. "
                    + "Ask for less, or make the classes broader with -Template or -Pattern.");
        }

        WriteObject(point);
    }
}
