namespace CvmCoverage.Input;

/// <summary>Opens saved estimators and text baselines, with errors that name the file.</summary>
internal static class SavedFiles
{
    // A list typed by hand needs no header, so only its name tells it from a log that was given by mistake.
    private static readonly string[] OtherKinds =
        ["CVM", "LOG", "EVTX", "GZ", "ZIP", "CSV", "TSV", "JSON", "JSONL", "XML"];

    public static CoverageEstimator LoadEstimator(ICaller caller, string path) =>
        Open(caller, path, bytes => new CoverageEstimator(FileFormat.Read(bytes.Window, out _)));

    public static Baseline LoadBaseline(ICaller caller, string path) => Open<Baseline>(caller, path, bytes =>
        FileFormat.IsStartOfOne(bytes.Window)
            ? new CountedBaseline(FileFormat.Read(bytes.Window, out _))
            : new TextBaseline(ReadText(caller, path, bytes, out _)));

    /// <summary>Gives the line end that the file has, too.</summary>
    public static (BaselineText Text, string LineEnd) LoadText(ICaller caller, string path) =>
        Open(caller, path, bytes => FileFormat.IsStartOfOne(bytes.Window)
            ? throw new CoverageException(
                Fault.MalformedBaseline, "The file is a saved estimator, not a text baseline. Name another.")
            : (ReadText(caller, path, bytes, out string lineEnd), lineEnd));

    /// <summary>The text baseline that is about to be replaced, if there is one that can be read.</summary>
    public static BaselineText? OldText(string path)
    {
        try
        {
            // Whatever has a NUL in it is no text.
            string[] lines = File.Exists(path) && new FileInfo(path).Length > 0 ? File.ReadAllLines(path) : [];
            return lines.Length == 0 || lines.Any(line => line.Contains("\0"))
                ? null
                : new BaselineText(lines, isLenient: true);
        }
        catch (Exception error) when (FileFaults.OfReading(error) is not null)
        {
            return null;
        }
    }

    /// <summary>The names of a file's fields, or none if they cannot be had at once.</summary>
    public static string[] FieldNames(string path, ReadOptions options)
    {
        try
        {
            // A pipe has no length, and opening one could wait for ever.
            using DiskFile? disk = new FileInfo(path).Length > 0 ? new DiskFile(path, new StopSignal()) : null;
            using FileBytes? bytes = disk?.Contents().FirstOrDefault()?.Open();
            return bytes is null ? [] : new RecordFile(bytes, path, options, new PropertyLedger([null])).FieldNames();
        }
        catch (Exception error) when (FileFaults.OfReading(error) is not null)
        {
            return [];
        }
    }

    private static T Open<T>(ICaller caller, string path, Func<FileBytes, T> read)
    {
        try
        {
            using var file = new DiskFile(path, caller.Stop);
            using FileBytes bytes = file.Open();
            return read(bytes);
        }
        catch (Exception error) when (FileFaults.OfReading(error) is { } fault)
        {
            throw fault.InFile(path);
        }
    }

    private static BaselineText ReadText(ICaller caller, string path, FileBytes bytes, out string lineEnd)
    {
        bool hasOtherName = Path.GetFileName(path).ToUpperInvariant().Split('.').Skip(1)
            .LastOrDefault(ending => !ending.All(char.IsDigit)) is { } kind && OtherKinds.Contains(kind);
        List<string> lines = [];
        lineEnd = "\n";
        try
        {
            var source = new TextSource(bytes, told: null);
            if (hasOtherName && !BaselineText.HasHeaderIn(source.Preview(ByteWindow.UsualSize)))
            {
                throw NoBaseline();
            }

            lines.AddRange(source.Lines(out bool hasCrlf));
            if (hasCrlf)
            {
                lineEnd = "\r\n";
            }
        }
        catch (CoverageException error) when (error.Fault == Fault.BinaryFile)
        {
            throw NoBaseline();
        }

        var text = new BaselineText(lines);
        text.Warnings.ForEach(warning => caller.WriteWarning($"{Printable.Quote(path)}: {warning}"));
        return text;
    }

    private static CoverageException NoBaseline() => new(
        Fault.NotAnEstimator,
        "This is neither a saved estimator nor a text baseline. To make one of a log, pipe Measure-StreamCoverage into "
            + "Export-CoverageBaseline. If it is a list of classes, give it a name that ends in .txt.");
}
