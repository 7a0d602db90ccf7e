using System.Net;
using System.Text;

namespace CvmCoverage.Pages;

/// <summary>Writes a page as one HTML file, which has no script and may load nothing.</summary>
internal static class HtmlPage
{
    private const string Policy =
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

    public static string Write(Page page)
    {
        string tone = page.IsAlarming switch { true => "alarming", false => "calm", _ => "plain" };
        string headings = Element("h1", page.Heading) + Element(page.Heading is null ? "h1" : "h2", page.Verdict);
        string subject = string.Concat(page.Subject.Select(fact => Element("p", $"{fact.Label}: {fact.Value}")));
        var html = new StringBuilder($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            {Element("title", page.Heading ?? page.Verdict)}
            <style>{Style()}</style>
            </head>
            <body>
            <header class="{tone}">{headings}
            {subject}</header>
            <dl>
            """);
        foreach ((string label, string value) in page.Figures)
        {
            html.Append("<div>").Append(Element("dt", label)).Append(Element("dd", value)).Append("</div>");
        }

        html.Append("</dl>\n");
        Array.ForEach(page.Sections, section => Append(html, section));
        html.Append(Element("footer", $"{page.Title}: a report by CvmCoverage."));
        return html.Append("\n</body>\n</html>\n").ToString();
    }

    /// <summary>Nothing else puts text on the page.</summary>
    public static string Element(string name, string? text, string attributes = "") =>
        string.IsNullOrEmpty(text) ? "" : $"<{name}{attributes}>{WebUtility.HtmlEncode(text)}</{name}>";

    private static string Style()
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("Page.css")!);
        return reader.ReadToEnd();
    }

    private static void Append(StringBuilder html, Section section)
    {
        html.Append("<section>").Append(Element("h2", section.Title)).Append(Element("p", section.Note)).Append('\n');
        html.Append(section.Chart is null ? "" : SvgChart.Write(section.Chart, section.Title));
        html.Append(section.Rows.Length == 0 ? "" : "<ol>\n");
        foreach (PageRow row in section.Rows)
        {
            html.Append("<li>").Append(Element("b", row.Figure)).Append("<div>")
                .Append(Element("code", row.Name, row.Level >= Level.Error ? " class=\"Error\"" : ""))
                .Append("<small>").Append(Element("span", row.Label, $" class=\"level {row.Level}\""))
                .Append(Element("span", row.Facts)).Append(Element("span", row.Where)).Append("</small>")
                .Append(row.Bar is { } bar
                    ? FormattableString.Invariant($"<i style=\"width:{100 * bar:0.#}%\"></i>")
                    : "")
                .Append(Element("pre", row.Example)).Append("</div></li>\n");
        }

        html.Append(section.Rows.Length == 0 ? "" : "</ol>").Append(Element("p", section.More)).Append("</section>\n");
    }
}
