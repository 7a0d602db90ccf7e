namespace CvmCoverage.Commands;

[Cmdlet(VerbsCommon.Select, "UncoveredItem", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(PSObject))]
public sealed class SelectUncoveredItemCommand : SelectingCommand
{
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
        Open(MakePlan(Property, baseline.CaseSensitive), baseline, Unique);
    }

    // The few entries of one run from a checkpoint say nothing of the log.
    private protected override void End()
    {
        base.End();
        Filter.Conclude();
        if (AreEntries && Filter is { Added: > 0, HasLevel: false }
            && (Filter.Tally?.State.ItemCount ?? 0) <= Filter.Added)
        {
            WriteWarning(Comparing.Baseline.NoLevelWarning);
        }
    }
}
