using System.Text.RegularExpressions;

namespace CvmCoverage.Pages;

/// <summary>
/// Writes a page as CommonMark. Users' text stands only in code, where nothing is markup, a link or a mention, and
/// never in a table, where a pipe would end its cell.
/// </summary>
internal static class MarkdownPage
{
    private const int BarWidth = 30;

    public static string Write(Page page)
    {
        List<string> lines = page.Heading is null
            ? []
            : [$"# {Regex.Replace(page.Heading, @"[\\`*_\[\]<>&~|#@]|:(?=//)", @"\$0")}", ""];
        lines.AddRange([$"## {Plain(page.Verdict)}", ""]);
        lines.AddRange(page.Subject.Select(fact => $"- {fact.Label}: {Code(fact.Value)}"));
        lines.AddRange(page.Figures.Select(figure => $"- {figure.Label}: **{Plain(figure.Value)}**"));
        foreach (Section section in page.Sections.Where(each => each.Rows.Length > 0 || !each.Chart!.HasRanks))
        {
            lines.AddRange(["", $"### {section.Title}", "", Plain(section.Note), ""]);
            lines.AddRange(section.Chart is { HasRanks: false } chart ? Picture(chart) : []);
            lines.AddRange(section.Rows.SelectMany(LinesOf));
            lines.AddRange(section.More is null ? [] : ["", section.More]);
        }

        return string.Join("\n", lines) + "\n";
    }

    private static string Plain(string text) => text.Replace("<", @"\<");

    // A fence is longer than any run of backticks in what it holds.
    private static string FenceFor(string text, int shortest) =>
        new('`', Regex.Matches(text, "`+").Cast<Match>().Select(run => run.Length + 1).Append(shortest).Max());

    // One space at each end is not part of the code.
    private static string Code(string text) =>
        text.Contains("`") ? $"{FenceFor(text, 1)} {text} {FenceFor(text, 1)}" : $"`{text}`";

    private static IEnumerable<string> LinesOf(PageRow row, int index)
    {
        string lead = FormattableString.Invariant($"{index + 1}. "), indent = new(' ', lead.Length);
        string? where = row.Where is null ? null : Code(row.Where);
        string?[] parts = [$"**{row.Figure}** {Code(row.Name)}", row.Label, Plain(row.Facts), where];
        yield return lead + string.Join(" · ", parts.Where(part => part is { Length: > 0 }));
        if (row.Example is { } example)
        {
            string fence = FenceFor(example, 3);
            foreach (string line in example.Split('\n').Prepend(fence + "text").Append(fence))
            {
                yield return indent + line;
            }
        }
    }

    private static IEnumerable<string> Picture(Chart chart)
    {
        int width = chart.Table.Max(row => row.Label.Length);
        IEnumerable<string> bars =
            from row in chart.Table
            let bar = new string('█', (int)Math.Round(BarWidth * row.Value)).PadRight(BarWidth, '·')
            select $"{row.Label.PadLeft(width)}  {bar}  {row.Figure}";
        return ["```text", $"{chart.Y.Title}. {chart.X.Title}.", .. bars, "```"];
    }
}
