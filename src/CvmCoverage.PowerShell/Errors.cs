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
        Fault.FileExists or Fault.BaselineWouldBeLost => ErrorCategory.ResourceExists,
        Fault.CheckpointInUse => ErrorCategory.ResourceBusy,
        Fault.TooManyGroups => ErrorCategory.LimitsExceeded,
        Fault.AmbiguousTime or Fault.TimeNotFound or Fault.DamagedZip or Fault.MalformedBaseline =>
            ErrorCategory.InvalidData,
        Fault.FileReadOnly or Fault.SaveFailed => ErrorCategory.WriteError,
        Fault.FileUnreadable => ErrorCategory.ReadError,
        Fault.RecordTooLong or Fault.TooManyItems or Fault.ClassListIncomplete => ErrorCategory.LimitsExceeded,
        Fault.SelectorFailed or Fault.ValueHasNoText => ErrorCategory.InvalidData,
        Fault.BinaryFile or Fault.DamagedGzip or Fault.DamagedEventLog => ErrorCategory.InvalidData,
        Fault.UnsupportedFormat or Fault.MalformedRecord or Fault.AmbiguousProperty => ErrorCategory.InvalidData,
        Fault.NotAnEstimator or Fault.DamagedEstimator or Fault.NewerFormat => ErrorCategory.InvalidData,
        _ => ErrorCategory.InvalidArgument,
    };
}
