namespace CvmCoverage;

/// <summary>The one place where a fault becomes an error record.</summary>
internal static class Errors
{
    public static ErrorRecord ToRecord(this CoverageException error, object? target = null) =>
        new(error, error.Fault.ToString(), Category(error.Fault), target);

    private static ErrorCategory Category(Fault fault) => fault switch
    {
        Fault.PatternTimeout => ErrorCategory.OperationTimeout,
        Fault.PropertyNotFound or Fault.PathNotFound => ErrorCategory.ObjectNotFound,
        Fault.FileUnreadable => ErrorCategory.ReadError,
        Fault.RecordTooLong => ErrorCategory.LimitsExceeded,
        Fault.SelectorFailed or Fault.ValueHasNoText or Fault.BinaryFile or Fault.DamagedGzip or Fault.UnsupportedFormat
            or Fault.MalformedRecord or Fault.AmbiguousProperty => ErrorCategory.InvalidData,
        _ => ErrorCategory.InvalidArgument,
    };
}
