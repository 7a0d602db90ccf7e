namespace CvmCoverage.Following;

/// <summary>A checkpoint of format 3 has words where later ones have data. Those words can never change.</summary>
internal static class Format3
{
    private static readonly (string Start, FormatKind Kind)[] Formats =
    [
        ("lines", FormatKind.Lines),
        ("entries of text", FormatKind.Entries),
        ("logfmt", FormatKind.Logfmt),
        ("JSON objects in the array", FormatKind.WrappedJson),
        ("JSON objects", FormatKind.Json),
        ("a JSON array", FormatKind.Json),
        ("CSV with", FormatKind.Csv),
        ("W3C with", FormatKind.W3C),
        ("events in XML", FormatKind.EventXml),
        ("a Windows event log", FormatKind.Evtx),
    ];

    public static FormatKind KindOf(string words) =>
        Array.Find(Formats, format => words.StartsWith(format.Start, StringComparison.Ordinal)).Kind;

    /// <summary>What such a checkpoint would say of a purpose.</summary>
    public static string WordsFor(Purpose purpose)
    {
        Selector selector = purpose.Selector;
        string properties = string.Join(
            ", ", selector.Properties.Select(each => Selector.IsScript(each) ? each : each.ToLowerInvariant()));
        string?[] words =
        [
            purpose.Selects ? "Select-UncoveredItem" : "Measure-StreamCoverage",
            properties is "" or "providername, id" ? null : $"-Property {properties}",
            selector.EntryStart is null ? null : $"-EntryStart '{selector.EntryStart}'",
            selector is { Entry: true, EntryStart: null } ? "-Entry" : null,
            selector.Pattern is null ? null : $"-Pattern '{selector.Pattern}'",
            selector.Word ? "-Word" : null,
            selector.Template ? "-Template" : null,
            purpose.CaseSensitive ? "-CaseSensitive" : null,
        ];
        return Parts.Cut(string.Join(" ", words.OfType<string>()));
    }
}
