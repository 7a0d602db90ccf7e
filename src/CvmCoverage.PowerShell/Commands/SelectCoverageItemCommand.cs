namespace CvmCoverage.Commands;

[Cmdlet(VerbsCommon.Select, "CoverageItem", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(PSObject))]
public sealed class SelectCoverageItemCommand : SelectingCommand
{
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public object[]? Property { get; set; }

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    private protected override void Begin()
    {
        // A list of classes may well be empty, and then nothing is chosen.
        if (Where is [])
        {
            Where = Array.Empty<CoverageClass>();
        }

        bool caseSensitive = CaseSensitive
            || GivenClasses.RulesIn(Where, Except).Any(rules => rules.CaseSensitive is true);
        Plan plan = MakePlan(Property, caseSensitive);
        plan = plan with { Options = plan.Options with { TakesAnyObject = true } };
        Open(plan, new TextBaseline(new BaselineText(), caseSensitive), isUnique: false);
    }
}
