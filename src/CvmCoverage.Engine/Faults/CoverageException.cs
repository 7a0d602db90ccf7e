namespace CvmCoverage;

/// <summary>A fault of the user's input. The message names the cause and the fix, and is safe to print.</summary>
internal sealed class CoverageException(Fault fault, string message, Exception? cause = null) : Exception(message, cause)
{
    public Fault Fault { get; } = fault;
}
