using System.Globalization;

namespace CvmCoverage.Output;

/// <summary>The rows of a comparison's view.</summary>
internal static class ComparisonText
{
    // What is left of 79 columns beside the labels.
    private const int Width = 62;
    private const int NewShown = 5;
    private const int MissingShown = 3;
    private const int LinesEach = 2;
    private const string ExampleLead = "e.g. ";

    public static string Coverage(PSObject comparison)
    {
        if (comparison.Number("Coverage") is not { } coverage)
        {
            return ResultValues.NoItems;
        }

        string expectation = comparison.Number("ExpectedCoverage") switch
        {
            null => "the baseline is empty",
            0 => $"expected {Display.Percent(0)}, as the baseline has no repeats",
            var expected => $"expected {Display.Percent(expected)}",
        };
        return $"{Display.Percent(coverage)} ({expectation})";
    }

    public static string NewClasses(PSObject comparison) =>
        Commonest(comparison.List("NewClasses"), NewShown, withExamples: true);

    public static string MissingClasses(PSObject comparison) =>
        Commonest(comparison.List("MissingClasses"), MissingShown, withExamples: false);

    private static string Commonest(PSObject[] classes, int most, bool withExamples)
    {
        List<string> lines = [];
        foreach (PSObject listed in classes.Take(most))
        {
            string count = listed.Whole("Count").PadLeft(classes[0].Whole("Count").Length) + "  ";
            lines.AddRange(Hanging(count, listed.ClassName()));
            if (withExamples && listed.Text("Example")?.Trim() is { } example && example != listed.ClassName())
            {
                lines.AddRange(Hanging(new string(' ', count.Length) + ExampleLead, example));
            }
        }

        if (classes.Length > most)
        {
            lines.Add($"and {(classes.Length - most).ToString("N0", CultureInfo.CurrentCulture)} more");
        }

        return string.Join("\n", lines);
    }

    private static IEnumerable<string> Hanging(string lead, string text) => Wrapping
        .Lines(text, Width - lead.Length, LinesEach)
        .Select((line, number) => (number == 0 ? lead : new string(' ', lead.Length)) + line);
}
