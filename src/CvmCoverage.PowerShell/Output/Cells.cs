using System.ComponentModel;
using System.Management.Automation.Host;

namespace CvmCoverage.Output;

/// <summary>
/// The format file's way to the text of each cell. In ConstrainedLanguage mode it may call none of our methods, but it
/// may use an indexer.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Cells
{
    private const int NarrowestText = 20;
    private const int LinesInTable = 4;

    internal Cells()
    {
    }

    /// <param name="cell">The name of a cell that is made in its own way, or of a property that is a share.</param>
    /// <param name="result">The object that is shown.</param>
    public string this[string cell, PSObject result] => this[cell, result, null];

    /// <param name="host">Its terminal decides where text is wrapped.</param>
    public string this[string cell, PSObject result, PSHost? host] => cell switch
    {
        "Estimate.Coverage" => Display.Coverage(result),
        "Estimate.Sample" => Display.Sample(result),
        "Estimate.Distinct" => Display.Distinct(result),
        "Curve.Bar" => Display.Bar(result.Number("Coverage") ?? 0),
        "Sample.StreamCount" => StreamCount(result),
        "Sample.Name" => Wrap(result.ClassName(), Room(host, taken: 34), LinesInTable),
        "Class.Count" => result.Whole("Count") + (result.Value("IsExact") is true ? "" : "+"),
        "Class.Name" => Wrap(result.ClassName(), Room(host, taken: 30), LinesInTable),
        "Timed.Name" => Wrap(result.ClassName(), Room(host, taken: 53), 2 * LinesInTable),
        "Class.Where" => result.Where() ?? "",
        "Change.Name" => Wrap(result.ClassName(), Room(host, taken: 36), LinesInTable),
        "Entry.Message" => Wrap(EntryText(result), Room(host, taken: 33), LinesInTable),
        "Entry.Text" => Lines(result, "Text", Room(host, taken: 15)),
        "List.Name" => Wrap(result.ClassName(), Room(host, taken: 15), int.MaxValue),
        "List.Example" => Lines(result, "Example", Room(host, taken: 15)),
        "Comparison.Coverage" => ComparisonText.Coverage(result),
        "Comparison.New" => ComparisonText.NewClasses(result, Room(host, taken: 18)),
        "Comparison.Changed" => ComparisonText.ChangedClasses(result, Room(host, taken: 18)),
        "Comparison.Missing" => ComparisonText.MissingClasses(result, Room(host, taken: 18)),
        "Group" => GroupText(result, Room(host, taken: result.Value("Start") is null ? 51 : 56)),
        "Heading" => $"{result.Time("Start")} {GroupText(result, Room(host, taken: 32))}".Trim(),
        "Name" or "Pattern" or "ProviderName" or "Message" or "Exception" or "Place" => result.Text(cell) ?? "",
        _ => Display.Percent(result.Number(cell)),
    };

    // What is left beside the other cells of a table, or the labels of a list.
    private static int Room(PSHost? host, int taken) => Math.Max(NarrowestText, OutputWidth.Of(host) - taken);

    private static string Wrap(string text, int width, int mostLines) =>
        string.Join("\n", Wrapping.Lines(text, width, mostLines));

    // The lines of an entry stay lines. Each is made safe by itself.
    private static string Lines(PSObject result, string name, int width)
    {
        string text = result.Value(name)?.ToString() ?? "";
        bool isEntry = name == "Text" || result.Value("Level") is not null;
        string[] lines = isEntry ? text.Replace("\r\n", "\n").Replace("\t", "    ").Split('\n') : [text];
        return string.Join("\n", lines.Select(line => Wrap(Printable.Escape(line), width, int.MaxValue)));
    }

    // A long value is most often a path, whose end tells it from the others.
    private static string GroupText(PSObject result, int width) => result.Text("Group") switch
    {
        "" => "(no value)",
        { } text when text.Length > width => "..." + text.Substring(text.Length - width + 3),
        var text => text ?? "",
    };

    private static string EntryText(PSObject entry)
    {
        string cause = string.Join(
            " in ", new[] { entry.Text("Exception"), entry.Text("Place") }.Where(part => part is { Length: > 0 }));
        string? message = entry.Text("Message") is { Length: > 0 } said ? said : entry.Text("Text");
        return message + (cause.Length > 0 ? $" ({cause})" : "");
    }

    private static string StreamCount(PSObject row)
    {
        bool isFitted = row.Value("IsExact") is false && row.Value("StreamCount") is not null;
        return (isFitted ? "~" : "") + row.Whole("StreamCount");
    }
}
