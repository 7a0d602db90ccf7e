using System.Globalization;
using System.Text.RegularExpressions;

namespace CvmCoverage.Following;

/// <summary>The names that rotating, packing and copying give a log.</summary>
internal static class RotatedNames
{
    private const string Packing = ".gz";

    // app.log.2, or app.2.log
    private static readonly Regex Numbered = new(@"^(?<stem>.+)\.(?<number>[0-9]{1,4})(?<ending>(\.[A-Za-z]+)?)$");

    /// <summary>
    /// app.log.1, app-20260302.log and "app - Copy.log" follow app.log. So does app.log.2.gz app.log.1.
    /// </summary>
    public static bool Follows(string path, string earlier)
    {
        if (IsPackedFrom(path, earlier))
        {
            return true;
        }

        (string name, int number) = Split(path);
        (string earlierName, int earlierNumber) = Split(earlier);
        return name == earlierName ? number > earlierNumber : earlierNumber < 0 && IsDerived(name, earlierName);
    }

    public static bool IsPackedFrom(string path, string plain) => path == plain + Packing;

    /// <summary>Its name has a number after that of a log: app.log.1, or app.log-20260302.</summary>
    public static bool IsRotated(string path) =>
        Regex.IsMatch(Path.GetFileName(path), @"\.[A-Za-z]*[-._]?[0-9][-._0-9]*(\.gz)?$");

    // A member of a zip archive has the archive's name before its own.
    private static bool IsDerived(string path, string original)
    {
        int stem = original.Length - Path.GetExtension(original).Length;
        return path.Length > original.Length && string.CompareOrdinal(path, 0, original, 0, stem) == 0
            && !char.IsLetterOrDigit(path[stem]);
    }

    private static (string Name, int Number) Split(string path)
    {
        if (path.EndsWith(Packing, StringComparison.OrdinalIgnoreCase))
        {
            path = path.Substring(0, path.Length - Packing.Length);
        }

        return Numbered.Match(path) is { Success: true, Groups: var parts }
            ? (parts["stem"].Value + parts["ending"].Value,
                int.Parse(parts["number"].Value, CultureInfo.InvariantCulture))
            : (path, -1);
    }
}
