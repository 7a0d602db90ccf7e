namespace CvmCoverage;

/// <summary>How a file divides into records.</summary>
public enum CoverageFileFormat
{
    /// <summary>Told from the start of the file.</summary>
    Auto = 0,

    /// <summary>Each line is a string.</summary>
    Text = 1,

    /// <summary>Delimited rows under a header.</summary>
    Csv = 2,

    /// <summary>The W3C extended log format, which IIS writes.</summary>
    W3C = 3,

    /// <summary>JSON objects: one on each line, or indented, or glued together, or in one array.</summary>
    JsonLines = 4,

    /// <summary>Lines of key=value pairs.</summary>
    Logfmt = 5,
}
