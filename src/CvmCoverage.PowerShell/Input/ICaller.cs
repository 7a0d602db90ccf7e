namespace CvmCoverage.Input;

/// <summary>What reading needs of the command that asked for it.</summary>
internal interface ICaller
{
    SessionState SessionState { get; }

    StopSignal Stop { get; }

    bool Stopping { get; }

    void WriteObject(object? output);

    void WriteError(ErrorRecord error);

    void WriteWarning(string text);

    void WriteVerbose(string text);

    void WriteProgress(ProgressRecord progress);
}

internal static class CallerSteps
{
    /// <summary>Runs a step whose fault is a non-terminating error about one target.</summary>
    public static void Attempt(this ICaller caller, object? target, Action step)
    {
        try
        {
            step();
        }
        catch (CoverageException error)
        {
            caller.WriteError(error.ToRecord(target));
        }
    }
}
