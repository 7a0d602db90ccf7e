using CvmCoverage.Commands;
using CvmCoverage.Feeding;
using CvmCoverage.Reading;

namespace CvmCoverage.Input;

/// <summary>Opens one command's files. Whatever is wrong with a file is a non-terminating error that names it.</summary>
internal sealed class FileIntake(CoverageCommand command, ReadOptions options, PropertyLedger wanted, ItemFeed feed)
{
    private bool _warnedOfEncoding;

    public ReadOptions Options => options;

    /// <summary>Some file was read, at least in part.</summary>
    public bool HasRead { get; private set; }

    /// <param name="reason">Why the file is being read, where that may be a surprise. It ends the error if nothing can be.</param>
    public void Read(string path, Action<RecordReader> addRecords, string reason = "")
    {
        RecordReader? reader = null;
        long before = feed.Added;
        try
        {
            using FileStream file = Directory.Exists(path) ? throw Paths.IsFolder(path) : ReadOptions.OpenShared(path);
            using var progress = new ReadProgress(command, path, file);
            using var source = new TextSource(progress.Read, options.Encoding);
            addRecords(reader = options.OpenReader(source, path, wanted));
            HasRead = true;
            if (source.Warning is { } warning && !_warnedOfEncoding)
            {
                _warnedOfEncoding = true;
                command.WriteWarning($"{Printable.Quote(path)}: {warning}");
            }
        }
        catch (Exception error) when (Errors.OfReading(error) is { Fault: not (Fault.PatternTimeout or Fault.ValueHasNoText) } fault)
        {
            // Those two are the selector's faults. It would fail in every file, so they end the command.
            long added = feed.Added - before;
            HasRead |= added > 0;
            command.WriteError(fault.InFile(path, added > 0 ? $" The count includes the {Printable.Count(added, "item")} read before this." : reason).ToRecord(path));
        }

        if (reader?.Malformed is { } malformed)
        {
            command.WriteError(malformed.InFile(path).ToRecord(path));
        }
    }
}
