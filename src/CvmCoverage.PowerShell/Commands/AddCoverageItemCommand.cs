namespace CvmCoverage.Commands;

[Cmdlet(VerbsCommon.Add, "CoverageItem", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(PSObject))]
public sealed class AddCoverageItemCommand : ItemCommand
{
    [Parameter(Mandatory = true, Position = 0)]
    [EstimatorArgument(IsChanged = true)]
    public CoverageEstimator Estimator { get; set; } = null!;

    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public object[]? Property { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Begin()
    {
        Plan plan = WithRules(MakePlan(Property, Estimator.CaseSensitive), Estimator.Use(state => state.EntryVersion));
        Open(new Intake(this, new ItemFeed(Estimator, plan.Selectors, WriteWarning), plan) { PassThru = PassThru });
    }

    private protected override void End() => Intake.Finish();
}
