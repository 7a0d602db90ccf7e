namespace CvmCoverage.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "StreamCoverage", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(CoverageEstimate), typeof(CoverageEstimator))]
public sealed class MeasureStreamCoverageCommand : FollowingCommand
{
    private ItemFeed _feed = null!;
    private GroupFeed? _groups;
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

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public object[]? GroupBy { get; set; }

    [Parameter]
    [ValidateNotNull]
    [TimeArgument(IsInterval = true)]
    public TimeSpan? Interval { get; set; }

    private long RecordCount => _feed.Seen;

    private protected override void Begin()
    {
        Check();
        var estimator = new CoverageEstimator(BufferSize, Seed, CaseSensitive, Mode, ClassLimit);
        Plan plan = MakePlan(Property, CaseSensitive, GroupBy, Interval);
        if (plan.Query.Grouping is { } grouping)
        {
            Open(plan, _groups = new GroupFeed(estimator.Snapshot(), grouping, WriteWarning));
            return;
        }

        if (Resume(plan, CaseSensitive) is { } saved)
        {
            estimator = new CoverageEstimator(Fit(saved));
            plan = WithRules(plan, saved.EntryVersion);
        }

        Open(plan, _feed = new ItemFeed(estimator, plan.Selectors, WriteWarning));
        if (ReportEvery is { } items)
        {
            _feed.ReportEvery(items, Report);
        }
    }

    private protected override void End()
    {
        if (!Finish())
        {
            return;
        }

        if (_groups is not null)
        {
            WriteGroups(_groups);
        }
        else if (AsEstimator)
        {
            WriteObject(_feed.Estimator);
        }
        else if (ReportEvery is null || RecordCount > _recordsReported
            || (_lastReport is null && Checkpoint is not null))
        {
            WriteObject(FinalEstimates.Bind(_feed.Estimator.GetEstimate(ConfidenceLevel), _feed.Estimator));
        }
        else if (_lastReport is not null)
        {
            FinalEstimates.Bind(_lastReport, _feed.Estimator);
        }
    }

    private protected override EstimatorState Snapshot() => _feed.Estimator.Snapshot();

    private void Check()
    {
        Estimates.CheckConfidenceLevel(ConfidenceLevel);
        Arguments.CheckInterval(Interval);
        if (ReportEvery < 1)
        {
            throw new CoverageException(
                Fault.InvalidReportEvery,
                $"-ReportEvery must be 1 item or more, not {Printable.Number(ReportEvery.Value)}.");
        }

        Arguments.Refuse(
            ReportEvery is not null && AsEstimator,
            "-ReportEvery writes running estimates and -AsEstimator writes one estimator. Use one of them.");
        Arguments.Refuse(
            (GroupBy is not null || Interval is not null)
                && (ReportEvery is not null || Checkpoint is not null || Wait),
            "-GroupBy and -Interval give many estimates at the end of the input, while -ReportEvery, -Checkpoint and "
                + "-Wait keep one going. Leave one side out, or choose one group with -Where.");
        Arguments.Refuse(Wait && AsEstimator,
            "-Wait never ends, so -AsEstimator would never write. Use -Checkpoint or -ReportEvery.");
        if (Wait && HasPaths && ReportEvery is null && Checkpoint is null)
        {
            WriteWarning(
                "-Wait never ends, so there will be no result. Add -ReportEvery for running estimates, or "
                    + "-Checkpoint.");
        }
    }

    // A checkpoint keeps its settings. Only a list that is still complete can be given more room.
    private EstimatorState Fit(EstimatorState saved)
    {
        Require(nameof(BufferSize), saved.Sampler.Capacity, BufferSize);
        Require(nameof(Mode), saved.Mode, Mode);
        Require(nameof(EntryVersion), saved.EntryVersion > 0 ? saved.EntryVersion : EntryVersion, EntryVersion);
        Require(nameof(Seed), saved.Seeds[0], Seed ?? 0);
        if (saved.List is { IsComplete: true } list && ClassLimit > list.Limit && WasGiven(nameof(ClassLimit)))
        {
            return saved.Copy((int)ClassLimit);
        }

        Require(nameof(ClassLimit), saved.List?.Limit ?? ClassLimit, ClassLimit);
        return saved;

        void Require<T>(string parameter, T made, T given)
        {
            if (WasGiven(parameter) && !Equals(made, given))
            {
                throw Following.Checkpoint.Mismatch($"-{parameter} {made}", $"-{parameter} {given}");
            }
        }
    }

    private void WriteGroups(GroupFeed groups)
    {
        foreach (Group group in groups.Groups)
        {
            ThrowIfStopped();
            EstimatorState state = group.ToState();
            WriteObject(AsEstimator
                ? new CoverageEstimator(state)
                : Views.Of(FinalEstimates.Bind(Estimates.Of(state, ConfidenceLevel), group)));
        }
    }

    private void Report()
    {
        Intake.WarnSoFar();
        _recordsReported = RecordCount;
        WriteObject(_lastReport = _feed.Estimator.GetEstimate(ConfidenceLevel));
    }
}
