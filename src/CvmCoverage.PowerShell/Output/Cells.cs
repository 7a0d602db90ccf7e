using System.ComponentModel;

namespace CvmCoverage.Output;

/// <summary>
/// The format file's way to the text of each cell. In ConstrainedLanguage mode it may call none of our methods, but it
/// may use an indexer.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Cells
{
    // What is left of 79 columns beside the other cells of a table, or the labels of a list.
    private const int ClassNameWidth = 50;
    private const int SampleNameWidth = 46;
    private const int ListWidth = 65;
    private const int LinesInTable = 4;

    internal Cells()
    {
    }

    /// <param name="cell">The name of a cell that is made in its own way, or of a property that is a share.</param>
    /// <param name="result">The object that is shown.</param>
    public string this[string cell, PSObject result] => cell switch
    {
        "Estimate.Coverage" => Display.Coverage(result),
        "Estimate.Sample" => Display.Sample(result),
        "Estimate.Distinct" => Display.Distinct(result),
        "Curve.Bar" => Display.Bar(result.Number("Coverage") ?? 0),
        "Sample.StreamCount" => StreamCount(result),
        "Sample.Name" => Wrap(result.ClassName(), SampleNameWidth, LinesInTable),
        "Class.Count" => result.Whole("Count") + (result.Value("IsExact") is true ? "" : "+"),
        "Class.Name" => Wrap(result.ClassName(), ClassNameWidth, LinesInTable),
        "List.Name" => Wrap(result.ClassName(), ListWidth, int.MaxValue),
        "List.Example" => Wrap(result.Text("Example") ?? "", ListWidth, int.MaxValue),
        "Comparison.Coverage" => ComparisonText.Coverage(result),
        "Comparison.New" => ComparisonText.NewClasses(result),
        "Comparison.Missing" => ComparisonText.MissingClasses(result),
        "Event.Provider" => result.Text("ProviderName") ?? "",
        _ => Display.Percent(result.Number(cell)),
    };

    private static string Wrap(string text, int width, int mostLines) =>
        string.Join("\n", Wrapping.Lines(text, width, mostLines));

    private static string StreamCount(PSObject row)
    {
        bool isFitted = row.Value("IsExact") is false && row.Value("StreamCount") is not null;
        return (isFitted ? "~" : "") + row.Whole("StreamCount");
    }
}
