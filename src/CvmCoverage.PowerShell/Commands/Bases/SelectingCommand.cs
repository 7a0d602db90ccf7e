namespace CvmCoverage.Commands;

/// <summary>The cmdlets that pass items on.</summary>
public abstract class SelectingCommand : FollowingCommand
{
    // A tail never ends, so it must hear of a misspelt property before its end.
    private const int ItemsBeforeWarning = 100;

    private long _inputCount;

    private protected SelectingCommand()
    {
    }

    private protected UncoveredFilter Filter { get; private set; } = null!;

    /// <param name="known">The classes that are not passed on.</param>
    private protected void Open(Plan plan, Baseline known, bool isUnique)
    {
        EstimatorState? totals = Resume(plan, known.CaseSensitive);
        totals ??= Checkpoint is null ? null : new CoverageEstimator(caseSensitive: known.CaseSensitive).Snapshot();
        Filter = new UncoveredFilter(known, isUnique ? Progress?.Passed ?? [] : null, Pass, WriteWarning)
        {
            Tally = totals is null ? null : new Tally(totals),
        };
        Open(plan, Filter);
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

    private protected override EstimatorState Snapshot() => Filter.Tally!.State;

    private protected override long PassedCount() => Filter.PassedCount;

    private void Pass(Batch item) => WriteObject(Word ? item.Name() : RecordObjects.ToPassOn(item.Records));
}
