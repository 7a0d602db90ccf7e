// The paper's experiment. Arguments: the folder for the figures, and a text file (without one, a generated stream).
using System.Globalization;
using CvmCoverage;
using CvmCoverage.Experiment;

const int Runs = 1000;
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

KnownStream stream;
try
{
    stream = args.Length > 1 ? ReadWords(args[1]) : Streams.Zipf(length: 137_738, classes: 20_000);
}
catch (Exception error) when (error is CoverageException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"-Path must name a text file with words in it. {Printable.Escape(error.Message)}");
    return 1;
}

Series[] results = [.. new[] { 100, 250, 500, 1000, 2000 }.SelectMany(Measure)];
Console.WriteLine($"{(args.Length > 1 ? "The text" : "A generated Zipf stream")}: {stream.Length:N0} words in {stream.DistinctCount:N0} classes, {Runs:N0} runs for each row.\n");
Console.WriteLine("| Buffer | Estimate      | Mean error |   RMSE | Worst error | Interval held |");
Console.WriteLine("|-------:|---------------|-----------:|-------:|------------:|--------------:|");
foreach ((string method, int bufferSize, Trials trials) in results)
{
    string held = trials.All[0].Lower is null ? "" : $"{100 * trials.Held:F1} %";
    Console.WriteLine($"| {bufferSize,6} | {method,-13} | {trials.MeanError,10:+0.0000;-0.0000;0.0000} | {trials.Rmse:F4} | {trials.WorstError,11:F4} | {held,13} |");
}

Directory.CreateDirectory(args[0]);
Figures.TrueAgainstEstimated(results, Path.Combine(args[0], "true-against-estimated.png"));
Figures.ErrorByBufferSize(results, Path.Combine(args[0], "error-by-buffer-size.png"));
Console.WriteLine($"\nThe two figures are in {args[0]}");
return 0;

IEnumerable<Series> Measure(int bufferSize) =>
[
    new(nameof(CoverageEstimate.PaperEstimate), bufferSize, Trials.Run(Runs, seed =>
    {
        EstimatorState estimator = stream.Run(bufferSize, seed, CoverageMode.Fast);
        return new Trial(stream.TrueCoverage(estimator), Estimates.Of(estimator, 0.95).PaperEstimate);
    })),
    .. new[] { CoverageMode.Standard, CoverageMode.Precise }.Select(mode =>
        new Series(mode.ToString(), bufferSize, Trials.Run(Runs, seed => Trial.OfCoverage(stream, stream.Run(bufferSize, seed, mode))))),
];

static KnownStream ReadWords(string path)
{
    using FileStream file = File.OpenRead(path);
    using var bytes = new FileBytes(file.Read);
    var source = new TextSource(bytes, told: null);
    var text = new TextBuffer();
    for (var block = new Block(); !block.IsLast; TextRepair.Append(text, block.Text, isToldUtf8: false))
    {
        block.Clear();
        source.Fill(block, 1 << 20);
    }

    KnownStream words = KnownStream.OfWords(text.Text);
    return words.Length > 0 ? words : throw new IOException("This one has none.");
}
