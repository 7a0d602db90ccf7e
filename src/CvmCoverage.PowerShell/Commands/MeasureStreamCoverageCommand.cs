using CvmCoverage.Feeding;
using CvmCoverage.Input;
using CvmCoverage.Reporting;
using CvmCoverage.Sampling;

namespace CvmCoverage.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "StreamCoverage", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(CoverageEstimate), typeof(CoverageEstimator))]
public sealed class MeasureStreamCoverageCommand : ItemCommand
{
    private ItemFeed _feed = null!;
    private long _recordsReported;
    private CoverageEstimate? _lastReport;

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

    [Parameter]
    public long ClassLimit { get; set; } = ClassList.UsualLimit;

    private long RecordCount => _feed.Added + _feed.Skipped;

    private protected override void Begin()
    {
        Estimates.CheckConfidenceLevel(ConfidenceLevel);
        if (ReportEvery < 1)
        {
            throw new CoverageException(
                Fault.InvalidReportEvery,
                $"-ReportEvery must be 1 item or more, not {Printable.Number(ReportEvery.Value)}.");
        }

        if (ReportEvery is not null && AsEstimator)
        {
            throw new CoverageException(
                Fault.ConflictingParameters,
                "-ReportEvery writes running estimates and -AsEstimator writes one estimator. Use one of them.");
        }

        var estimator = new CoverageEstimator(BufferSize, Seed, CaseSensitive, Mode, ClassLimit);
        _feed = OpenFeed(estimator, Property, passThru: false);
        if (ReportEvery is { } items)
        {
            _feed.ReportEvery(items, Report);
        }
    }

    private protected override void End()
    {
        if (!Intake.Finish())
        {
            return;
        }

        if (AsEstimator)
        {
            WriteObject(_feed.Estimator);
        }
        else if (ReportEvery is null || RecordCount > _recordsReported)
        {
            WriteObject(FinalEstimates.Bind(_feed.Estimator.GetEstimate(ConfidenceLevel), _feed.Estimator));
        }
        else if (_lastReport is not null)
        {
            FinalEstimates.Bind(_lastReport, _feed.Estimator);
        }
    }

    private void Report()
    {
        Intake.WarnSoFar();
        _recordsReported = RecordCount;
        WriteObject(_lastReport = _feed.Estimator.GetEstimate(ConfidenceLevel));
    }
}
