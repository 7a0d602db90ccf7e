namespace CvmCoverage;

/// <summary>The one place where a fault becomes an error record.</summary>
internal static class Errors
{
    public static ErrorRecord ToRecord(this CoverageException error, object? target = null) =>
        new(error, error.Fault.ToString(), Category(error.Fault), target);

    private static ErrorCategory Category(Fault fault) => fault switch
    {
        Fault.PatternTimeout => ErrorCategory.OperationTimeout,
        Fault.PropertyNotFound => ErrorCategory.ObjectNotFound,
        Fault.SelectorFailed or Fault.ValueHasNoText => ErrorCategory.InvalidData,
        _ => ErrorCategory.InvalidArgument,
    };
}
