namespace CvmCoverage;

/// <summary>A fault of the input. The message names the cause and the fix, and is safe to print.</summary>
public sealed class CoverageException : Exception
{
    internal CoverageException(Fault fault, string message, Exception? cause = null)
        : base(message, cause) => Fault = fault;

    /// <summary>The name of the fault, such as <c>SharedSeed</c>. It never changes.</summary>
    public string ErrorId => Fault.ToString();

    internal Fault Fault { get; }
}
