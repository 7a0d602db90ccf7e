using System.Security;

namespace CvmCoverage;

/// <summary>Makes faults of what the file system throws.</summary>
internal static class FileFaults
{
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

    public static CoverageException IsFolder(string path) => new(
        Fault.NotAFile,
        $"{Printable.Quote(path)} is a folder. Name a file in it. "
            + "To read several, use a wildcard, or Get-ChildItem -File.");
}
