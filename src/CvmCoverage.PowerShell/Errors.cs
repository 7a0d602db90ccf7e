using System.Security;

namespace CvmCoverage;

/// <summary>The one place where a fault becomes an error record.</summary>
internal static class Errors
{
    public static ErrorRecord ToRecord(this CoverageException error, object? target = null) =>
        new(error, error.Fault.ToString(), Category(error.Fault), target);

    public static CoverageException InFile(this CoverageException error, string path, string outcome = "") =>
        new(error.Fault, $"{Printable.Quote(path)}: {error.Message}{outcome}", error.InnerException);

    /// <summary>The fault behind an exception from reading a file, or null if it has nothing to do with that.</summary>
    public static CoverageException? OfReading(Exception error) => error switch
    {
        CoverageException fault => fault,
        FileNotFoundException or DirectoryNotFoundException =>
            new(Fault.PathNotFound, "The file is not there. Check the path.", error),
        _ when IsRefusal(error) => new(
            Fault.FileUnreadable,
            "The file cannot be read. Check its permissions, and whether a program has locked it. "
                + Printable.Escape(error.Message),
            error),
        _ => null,
    };

    /// <summary>The exceptions with which the file system refuses.</summary>
    public static bool IsRefusal(Exception error) =>
        error is IOException or UnauthorizedAccessException or NotSupportedException or SecurityException;

    private static ErrorCategory Category(Fault fault) => fault switch
    {
        Fault.PatternTimeout => ErrorCategory.OperationTimeout,
        Fault.PropertyNotFound or Fault.PathNotFound => ErrorCategory.ObjectNotFound,
        Fault.FileExists => ErrorCategory.ResourceExists,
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
