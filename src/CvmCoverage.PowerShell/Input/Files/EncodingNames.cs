using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace CvmCoverage.Input;

/// <summary>What -Encoding takes: all that Get-Content's takes, in either edition of PowerShell.</summary>
internal static class EncodingNames
{
    public static readonly string[] Usual =
    [
        "ascii", "ansi", "bigendianunicode", "bigendianutf32", "latin1", "oem", "unicode",
        "utf7", "utf8", "utf8BOM", "utf8NoBOM", "utf32", "windows-1252",
    ];

    public static Encoding? Parse(object? given)
    {
        given = ValueText.Unwrap(given);
        if (given is null or Encoding)
        {
            return given as Encoding;
        }

        string name = given.ToString() ?? "";
        try
        {
            return Named(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new CoverageException(
                Fault.InvalidEncoding,
                $"-Encoding does not know {Printable.Quote(name)}. "
                    + $"Give a code page by its number or name, or one of: {Printable.List(Usual)}.",
                error);
        }
    }

    private static Encoding Named(string name) => name.ToUpperInvariant() switch
    {
        "UTF8" or "UTF8BOM" or "UTF8NOBOM" => Encoding.UTF8,
        "UNICODE" or "STRING" or "UNKNOWN" => Encoding.Unicode,
        "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
        "UTF32" => Encoding.UTF32,
        "BIGENDIANUTF32" => Encoding.GetEncoding("utf-32BE"),
#pragma warning disable SYSLIB0001 // UTF-7 is only ever read, and only when the user names it.
        "UTF7" => Encoding.UTF7,
#pragma warning restore SYSLIB0001
        "DEFAULT" => Encoding.Default,
        "ANSI" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
        "OEM" when Environment.OSVersion.Platform == PlatformID.Win32NT => Encoding.GetEncoding(GetOEMCP()),
        "OEM" => Encoding.Default,
        _ when int.TryParse(name, NumberStyles.None, null, out int page) => Encoding.GetEncoding(page),
        _ => Encoding.GetEncoding(name),
    };

    // The system's code page, which is the one that PowerShell means. The culture's can be another.
    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int GetOEMCP();
}
