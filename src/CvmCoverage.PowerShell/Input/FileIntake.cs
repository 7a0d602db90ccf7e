using CvmCoverage.Classes;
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

    public void Read(string path, Action<RecordReader> addRecords)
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
        catch (Exception error) when (FileFault(error) is { } fault)
        {
            long added = feed.Added - before;
            HasRead |= added > 0;
            Report(path, fault, added > 0 ? $" The count includes the {Printable.Count(added, "item")} read before this." : "");
        }

        if (reader?.Malformed is { } malformed)
        {
            Report(path, malformed, "");
        }
    }

    // A selector that cannot work would fail in every file, so it ends the command.
    private static CoverageException? FileFault(Exception error) => error switch
    {
        CoverageException { Fault: Fault.PatternTimeout or Fault.ValueHasNoText } => null,
        CoverageException fault => fault,
        FileNotFoundException or DirectoryNotFoundException => new(Fault.PathNotFound, "The file is not there. Check the path.", error),
        _ when Paths.IsRefusal(error) => new(Fault.FileUnreadable, $"The file cannot be read. {Printable.Escape(error.Message)} Check its permissions, and whether a program has locked it.", error),
        _ => null,
    };

    private void Report(string path, CoverageException fault, string outcome) =>
        command.WriteError(new CoverageException(fault.Fault, $"{Printable.Quote(path)}: {fault.Message}{outcome}", fault.InnerException).ToRecord(path));
}
