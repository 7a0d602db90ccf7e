using static System.FormattableString;

namespace CvmCoverage.Pages;

/// <summary>
/// Draws a chart as inline SVG. Places are percentages, so that it fits any width and its type keeps its size.
/// </summary>
internal static class SvgChart
{
    private const int UsualHeight = 200;
    private const int RankHeight = 38;

    // A single moment must still be seen.
    private const double NarrowestBox = 0.005;

    public static string Write(Chart chart, string title)
    {
        int height = chart.HasRanks ? RankHeight * chart.Y.Ticks.Length : UsualHeight;
        string[] parts =
        [
            Invariant($"<figure><svg role=\"img\" width=\"100%\" height=\"{height}\">"),
            HtmlPage.Element("title", title),
            .. Axes(chart, height),
            .. chart.Boxes.Select(Rectangle),
            Curve(chart),
            "</svg></figure>",
            Legend(chart.Legend),
        ];
        return string.Concat(parts) + "\n";
    }

    private static string Share(double share) => Invariant($"{100 * share:0.##}%");

    private static string Down(double up) => Share(1 - up);

    private static IEnumerable<string> Axes(Chart chart, int height)
    {
        foreach (Tick tick in chart.Y.Ticks)
        {
            string y = Down(tick.At);
            yield return chart.HasRanks ? "" : $"<line x1=\"0\" x2=\"100%\" y1=\"{y}\" y2=\"{y}\"/>";
            yield return chart.HasRanks
                ? Text(tick.Label, "0", y, dx: 2, dy: 5, "start", "name")
                : Text(tick.Label, "0", y, dx: -8, dy: 4, "end");
        }

        foreach (Tick tick in chart.X.Ticks)
        {
            string x = Share(tick.At);
            int top = chart.HasRanks ? 0 : height;
            yield return Invariant($"<line x1=\"{x}\" x2=\"{x}\" y1=\"{top}\" y2=\"{height + 4}\"/>");
            yield return Text(tick.Label, x, "100%", dx: 0, dy: 18, "middle");
        }

        yield return Text(chart.Y.Title, "0", "0", dx: -44, dy: -14, "start");
        yield return Text(chart.X.Title, "50%", "100%", dx: 0, dy: 38, "middle");
    }

    private static string Text(string text, string x, string y, int dx, int dy, string anchor, string kind = "axis")
    {
        string place = Invariant($"x=\"{x}\" y=\"{y}\" dx=\"{dx}\" dy=\"{dy}\"");
        return HtmlPage.Element("text", text, $" class=\"{kind}\" {place} text-anchor=\"{anchor}\"");
    }

    private static string Rectangle(Box box)
    {
        string place = $"x=\"{Share(box.Left)}\" y=\"{Down(box.Top)}\"";
        string width = Share(Math.Max(NarrowestBox, box.Right - box.Left)), height = Share(box.Top - box.Bottom);
        string open = Invariant($"<rect class=\"s{box.Series}\" {place} width=\"{width}\" height=\"{height}\">");
        return open + HtmlPage.Element("title", box.Hint) + "</rect>";
    }

    // The mark's label goes to the side of the curve on which there is room.
    private static string Curve(Chart chart)
    {
        if (chart.Mark is not var (x, y, label))
        {
            return "";
        }

        string points =
            string.Join(" ", chart.Line.Select(at => Invariant($"{100 * at.X:0.##},{100 - (100 * at.Y):0.##}")));
        bool isHigh = y > 0.9, isRight = x > 0.5;
        int dx = !isRight ? 10 : isHigh ? 16 : -10;
        int dy = isHigh ? 40 : isRight || y < 0.1 ? -10 : 18;
        return $"<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\"><polyline points=\"{points}\"/></svg>"
            + $"<circle cx=\"{Share(x)}\" cy=\"{Down(y)}\" r=\"5\"/>"
            + Text(label, Share(x), Down(y), dx, dy, isRight ? "end" : "start", "mark");
    }

    private static string Legend(string[] names)
    {
        IEnumerable<string> keys =
            names.Select((name, series) => HtmlPage.Element("span", name, Invariant($" class=\"key s{series}\"")));
        return names.Length == 0 ? "" : $"<p class=\"legend\">{string.Concat(keys)}</p>";
    }
}
