using ScottPlot;

namespace CvmCoverage.Experiment;

internal sealed record Series(string Method, int BufferSize, Trials Trials);

/// <summary>The paper's two figures, for each way of estimating.</summary>
internal static class Figures
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly Color[] Palette = [.. new[] { "#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00" }.Select(hex => Color.FromHex(hex))];

    public static void TrueAgainstEstimated(Series[] results, string path)
    {
        var panels = new Multiplot { Layout = new ScottPlot.MultiplotLayouts.Columns() };
        IGrouping<string, Series>[] methods = [.. results.GroupBy(series => series.Method)];
        panels.AddPlots(methods.Length);
        foreach ((int panel, IGrouping<string, Series> method) in methods.Index())
        {
            Plot plot = Style(panels.GetPlot(panel), method.Key, "True coverage", "Estimated coverage");
            foreach ((int index, Series series) in method.Index())
            {
                Coordinates[] points = [.. series.Trials.All.Select(trial => new Coordinates(trial.Truth, trial.Value!.Value))];
                plot.Add.Markers(points, MarkerShape.FilledCircle, size: 3, Palette[index].WithAlpha(0.45));
                plot.Legend.ManualItems.Add(new LegendItem { LabelText = $"Buffer of {series.BufferSize}", FillColor = Palette[index] });
            }

            plot.Add.Line(0, 0, 1, 1).Color = Colors.Gray;
            plot.Axes.SetLimits(0, 1, 0, 1);
            plot.ShowLegend(Alignment.LowerRight).IsVisible = panel == methods.Length - 1;
        }

        panels.SavePng(path, 1260, 440);
    }

    public static void ErrorByBufferSize(Series[] results, string path)
    {
        using Plot plot = Style(new Plot(), "Mean error, with one standard deviation", "Buffer size", "Estimated minus true coverage");
        plot.Add.HorizontalLine(0, width: 1, Colors.Gray);
        foreach ((int index, IGrouping<string, Series> method) in results.GroupBy(series => series.Method).Index())
        {
            double[] places = [.. method.Select((_, place) => place + (0.08 * (index - 1)))];
            double[] means = [.. method.Select(series => series.Trials.MeanError)];
            double[] deviations = [.. method.Select(series => Math.Sqrt(Math.Max(0, Math.Pow(series.Trials.Rmse, 2) - Math.Pow(series.Trials.MeanError, 2))))];
            var bars = plot.Add.ErrorBar(places, means, deviations);
            (bars.Color, bars.LineWidth) = (Palette[index], 2);
            var points = plot.Add.ScatterPoints(places, means, Palette[index]);
            (points.LegendText, points.MarkerSize) = (method.Key, 7);
        }

        string[] sizes = [.. results.Select(series => $"{series.BufferSize}").Distinct()];
        plot.Axes.Bottom.SetTicks([.. sizes.Select((_, place) => (double)place)], sizes);
        plot.ShowLegend(Edge.Right);
        plot.SavePng(path, 840, 460);
    }

    private static Plot Style(Plot plot, string title, string across, string up)
    {
        plot.Title(title);
        plot.XLabel(across);
        plot.YLabel(up);
        plot.Axes.Bottom.Label.Bold = plot.Axes.Left.Label.Bold = false;
        return plot;
    }
}
