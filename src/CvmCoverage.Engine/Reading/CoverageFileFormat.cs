namespace CvmCoverage;

/// <summary>How a file divides into records.</summary>
public enum CoverageFileFormat
{
    /// <summary>Told from the start of the file.</summary>
    Auto = 0,

    /// <summary>Each line is a string.</summary>
    Text = 1,

    Csv = 2,

    /// <summary>The W3C extended log format, which IIS writes.</summary>
    W3C = 3,

    JsonLines = 4,
}
