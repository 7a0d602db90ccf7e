using System.Management.Automation;

namespace CvmCoverage.Benchmarks;

/// <summary>The least that any cmdlet can cost: it binds each item and does nothing with it.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "Nothing")]
public sealed class MeasureNothingCommand : PSCmdlet
{
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    protected override void ProcessRecord()
    {
    }
}
