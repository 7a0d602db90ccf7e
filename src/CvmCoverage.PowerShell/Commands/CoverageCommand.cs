namespace CvmCoverage.Commands;

/// <summary>The base of every cmdlet. It owns cancellation, and ends the command on a fault that nothing else handled.</summary>
public abstract class CoverageCommand : PSCmdlet
{
    private volatile bool _stopped;

    private protected CoverageCommand()
    {
    }

    protected sealed override void BeginProcessing() => Run(static command => command.Begin());

    protected sealed override void ProcessRecord() => Run(static command => command.Process());

    protected sealed override void EndProcessing() => Run(static command => command.End());

    protected sealed override void StopProcessing() => _stopped = true;

    /// <summary>Long loops call this, so that Ctrl+C ends them.</summary>
    internal void ThrowIfStopped()
    {
        if (_stopped)
        {
            throw new PipelineStoppedException();
        }
    }

    /// <summary>Runs a step whose fault is a non-terminating error about one target.</summary>
    internal void Attempt(object? target, Action step)
    {
        try
        {
            step();
        }
        catch (CoverageException error)
        {
            WriteError(error.ToRecord(target));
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
    }
}
