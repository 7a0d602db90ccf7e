using System.Globalization;

namespace CvmCoverage.Output;

/// <summary>Reads the properties of a result, which may be live or may have come from another process.</summary>
internal static class ResultValues
{
    public const string NoItems = "none, because there are no items";

    public static object? Value(this PSObject result, string name) => result.Properties[name]?.Value;

    public static double? Number(this PSObject result, string name) =>
        LanguagePrimitives.ConvertTo<double?>(result.Value(name));

    public static string Whole(this PSObject result, string name) =>
        LanguagePrimitives.ConvertTo<long?>(result.Value(name))?.ToString("N0", CultureInfo.CurrentCulture) ?? "";

    /// <summary>Users' text, made safe to show.</summary>
    public static string? Text(this PSObject result, string name) =>
        result.Value(name)?.ToString() is { } text ? Printable.Escape(text) : null;

    public static string? Time(this PSObject result, string name) =>
        result.Value(name) is DateTime time ? Figures.Time(time) : null;

    /// <summary>The file and the line of a class's example.</summary>
    public static string? Where(this PSObject result, bool isShort = false) => result.Text("Path") is { } path
        ? (isShort ? path.Substring(path.LastIndexOfAny(['/', '\\']) + 1) : path)
            + (result.Value("LineNumber") is { } line ? $":{line}" : "")
        : null;

    public static string ClassName(this PSObject result) => result.Text("Name") ?? "(no name)";

    public static PSObject[] List(this PSObject result, string name) =>
        [.. LanguagePrimitives.GetEnumerable(result.Value(name))?.Cast<object>().Select(PSObject.AsPSObject) ?? []];
}
