namespace CvmCoverage.Commands;

[Cmdlet(VerbsCommon.New, "CoverageEstimator")]
[OutputType(typeof(CoverageEstimator))]
public sealed class NewCoverageEstimatorCommand : CoverageCommand
{
    [Parameter(Position = 0)]
    public long BufferSize { get; set; } = CoverageEstimator.UsualBufferSize;

    [Parameter]
    public long? Seed { get; set; }

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter]
    public CoverageMode Mode { get; set; } = CoverageMode.Standard;

    [Parameter]
    public long ClassLimit { get; set; } = ClassList.UsualLimit;

    private protected override void Process() =>
        WriteObject(new CoverageEstimator(BufferSize, Seed, CaseSensitive, Mode, ClassLimit));
}
