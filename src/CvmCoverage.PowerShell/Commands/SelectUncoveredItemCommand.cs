namespace CvmCoverage.Commands;

[Cmdlet(VerbsCommon.Select, "UncoveredItem", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(PSObject))]
public sealed class SelectUncoveredItemCommand : FollowingCommand
{
    // A tail never ends, so it must hear of a misspelt property before its end.
    private const int ItemsBeforeWarning = 100;

    private UncoveredFilter _filter = null!;
    private long _inputCount;

    [Parameter(Mandatory = true, Position = 0)]
    public object Baseline { get; set; } = null!;

    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public object[]? Property { get; set; }

    [Parameter]
    public SwitchParameter Unique { get; set; }

    private protected override void Begin()
    {
        Baseline baseline = BaselineArgument.Open(this, Baseline);
        Plan plan = MakePlan(Property, baseline.CaseSensitive);
        EstimatorState? tally = Resume(plan, baseline.CaseSensitive)
            ?? (Checkpoint is null ? null : new CoverageEstimator(caseSensitive: baseline.CaseSensitive).Snapshot());
        _filter =
            new UncoveredFilter(baseline, Unique ? Progress?.Passed ?? [] : null, Pass, WriteWarning) { Tally = tally };
        Open(plan, _filter);
    }

    private protected override void Process()
    {
        base.Process();
        if (++_inputCount == ItemsBeforeWarning)
        {
            Intake.WarnSoFar();
        }
    }

    private protected override void End() => Finish();

    private protected override EstimatorState Snapshot() => _filter.Tally!;

    private protected override long PassedCount() => _filter.PassedCount;

    private void Pass(Batch item) => WriteObject(Word ? item.Name() : RecordObjects.ToPassOn(item.Records));
}
