using CvmCoverage.Feeding;
using CvmCoverage.Input;
using CvmCoverage.Reporting;

namespace CvmCoverage.Commands;

[Cmdlet(VerbsCommon.Select, "UncoveredItem", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(PSObject))]
public sealed class SelectUncoveredItemCommand : ItemCommand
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
        _filter = new UncoveredFilter(Baselines.Open(this, Baseline), Unique, Pass, WriteWarning);
        Open(_filter, Property, Selectors(_filter.CaseSensitive), passThru: false);
    }

    private protected override void Process()
    {
        base.Process();
        if (++_inputCount == ItemsBeforeWarning)
        {
            Intake.WarnSoFar();
        }
    }

    private protected override void End() => Intake.Finish();

    private void Pass(Batch item) => WriteObject(Word ? item.Name() : item.Records.ToObject());
}
