using CvmCoverage.Input;
using CvmCoverage.Reporting;

namespace CvmCoverage.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "StreamCoverage", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(CoverageEstimate), typeof(CoverageEstimator))]
public sealed class MeasureStreamCoverageCommand : ItemCommand
{
    private long _recordsReported;

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public object[]? Property { get; set; }

    [Parameter]
    public long BufferSize { get; set; } = CoverageEstimator.UsualBufferSize;

    [Parameter]
    public long? Seed { get; set; }

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter]
    public CoverageMode Mode { get; set; } = CoverageMode.Standard;

    [Parameter]
    public double ConfidenceLevel { get; set; } = Estimates.UsualConfidenceLevel;

    [Parameter]
    public long? ReportEvery { get; set; }

    [Parameter]
    public SwitchParameter AsEstimator { get; set; }

    private long Records => Intake.Feed.Added + Intake.Feed.Skipped;

    private protected override void Begin()
    {
        Estimates.CheckConfidenceLevel(ConfidenceLevel);
        if (ReportEvery < 1)
        {
            throw new CoverageException(Fault.InvalidReportEvery, $"-ReportEvery must be 1 item or more, not {Printable.Number(ReportEvery.Value)}.");
        }

        if (ReportEvery is not null && AsEstimator)
        {
            throw new CoverageException(
                Fault.ConflictingParameters,
                "-ReportEvery writes running estimates and -AsEstimator writes one estimator. Use one of them.");
        }

        Open(new CoverageEstimator(BufferSize, Seed, CaseSensitive, Mode), Property, passThru: false);
        if (ReportEvery is { } items)
        {
            Intake.Feed.ReportEvery(items, Report);
        }
    }

    private protected override void End()
    {
        if (Intake.Finish() && (ReportEvery is null || Records > _recordsReported))
        {
            WriteObject(AsEstimator ? Intake.Estimator : Intake.Estimator.GetEstimate(ConfidenceLevel));
        }
    }

    private void Report()
    {
        Intake.WarnSoFar();
        _recordsReported = Records;
        WriteObject(Intake.Estimator.GetEstimate(ConfidenceLevel));
    }
}
