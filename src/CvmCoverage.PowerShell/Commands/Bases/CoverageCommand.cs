namespace CvmCoverage.Commands;

/// <summary>The base of every cmdlet. It owns cancellation, and ends the command on an unhandled fault.</summary>
public abstract class CoverageCommand : PSCmdlet, ICaller
{
    private readonly StopSignal _stop = new();

    private protected CoverageCommand()
    {
    }

    StopSignal ICaller.Stop => _stop;

    private protected StopSignal Stop => _stop;

    protected sealed override void BeginProcessing() => Run(static command => command.Begin());

    protected sealed override void ProcessRecord() => Run(static command => command.Process());

    protected sealed override void EndProcessing() => Run(static command => command.End());

    protected sealed override void StopProcessing() => _stop.Raise();

    /// <summary>Long loops call this, so that Ctrl+C ends them.</summary>
    private protected void ThrowIfStopped() => _stop.ThrowIfRaised();

    private protected void WarnOf(string? warning)
    {
        if (warning is not null)
        {
            WriteWarning(warning);
        }
    }

    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    private void Run(Action<CoverageCommand> step)
    {
        try
        {
            step(this);
        }
        catch (CoverageException error)
        {
            ThrowTerminatingError(error.ToRecord());
        }
        catch (OperationCanceledException) when (_stop.IsRaised)
        {
            throw new PipelineStoppedException();
        }
    }
}
