using CvmCoverage.Classes;
using CvmCoverage.Feeding;
using CvmCoverage.Input;

namespace CvmCoverage.Commands;

/// <summary>The input and selector parameters of the cmdlets that read items. Each declares -Property itself, at its own position.</summary>
public abstract class ItemCommand : CoverageCommand
{
    private Intake? _intake;

    private protected ItemCommand()
    {
    }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Pattern { get; set; }

    [Parameter]
    public SwitchParameter Word { get; set; }

    private protected Intake Intake => _intake ?? throw new InvalidOperationException("The command has not begun.");

    private protected void Open(CoverageEstimator estimator, object[]? properties, bool passThru)
    {
        if (!MyInvocation.ExpectingInput && !MyInvocation.BoundParameters.ContainsKey(nameof(InputObject)))
        {
            throw new CoverageException(Fault.InputRequired, $"There is nothing to read. Pipe items into {MyInvocation.MyCommand.Name}.");
        }

        var selectors = new TextSelectors(Pattern is null ? null : new PatternSelector(Pattern, estimator.CaseSensitive), Word);
        _intake = new Intake(this, estimator, properties ?? [], selectors, passThru);
    }

    private protected override void Process() => Intake.AddInput(InputObject);
}
