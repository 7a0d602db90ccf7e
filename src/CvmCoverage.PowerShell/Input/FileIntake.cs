using CvmCoverage.Feeding;
using CvmCoverage.Reading;

namespace CvmCoverage.Input;

/// <summary>Opens one command's files. Whatever is wrong with one is a non-terminating error that names it.</summary>
internal sealed class FileIntake(ICaller caller, ReadOptions options, ObjectSelector selector, Road road)
{
    private bool _warnedOfEncoding;

    public ReadOptions Options => options;

    /// <summary>Some file was read, at least in part.</summary>
    public bool HasRead { get; private set; }

    /// <summary>The names of a file's fields, or none if they cannot be had at once.</summary>
    public static string[] FieldNames(string path, ReadOptions options)
    {
        try
        {
            // A pipe has no length, and opening one could wait for ever.
            using FileStream? file = new FileInfo(path).Length > 0 ? FileBytes.OpenShared(path) : null;
            using FileBytes? bytes = file is null ? null : new FileBytes(file.Read);
            return bytes is null ? [] : new RecordFile(bytes, path, options, new PropertyLedger([null])).FieldNames();
        }
        catch (Exception error) when (Errors.OfReading(error) is not null)
        {
            return [];
        }
    }

    /// <param name="reason">Why the file is read, if that may surprise. It ends the error if nothing is.</param>
    public void Read(string path, bool passThru, string reason = "")
    {
        RecordFile? file = null;
        long before = road.Sink.Added;
        try
        {
            using FileStream stream = Directory.Exists(path) ? throw Paths.IsFolder(path) : FileBytes.OpenShared(path);
            using var progress = new ReadProgress(caller, path, stream);
            using var bytes = new FileBytes(progress.Read, stream.CanSeek ? place => stream.Position = place : null);
            file = new RecordFile(bytes, path, options, selector.Ledger);
            caller.WriteVerbose($"Reading {Printable.Quote(path)} as {file.Description}.");
            FileFeed.Run(file, road, Pace.Usual, reader => Wrap(reader, passThru));
            HasRead = true;
            WarnOfEncoding(path, file.Conclude());
        }
        catch (Exception error) when (Errors.OfReading(error) is { } fault && !IsOfSelector(fault))
        {
            long added = road.Sink.Added - before;
            HasRead |= added > 0;
            string counted = $" The count includes the {Printable.Count(added, "item")} read before this.";
            caller.WriteError(fault.InFile(path, added > 0 ? counted : AdviceOn(path, fault) + reason).ToRecord(path));
        }

        if (file is not null)
        {
            Report(path, file.Bookmark);
        }
    }

    // These would happen in every file, so they end the command.
    private static bool IsOfSelector(CoverageException fault) =>
        fault.Fault is Fault.PatternTimeout or Fault.ValueHasNoText;

    private static string AdviceOn(string path, CoverageException fault) =>
        fault.Fault == Fault.FileUnreadable && path.EndsWith(".evtx", StringComparison.OrdinalIgnoreCase)
            ? " If Windows holds this log open, pipe in Get-WinEvent, or export a copy with wevtutil epl."
            : "";

    // The engine reads alone, without an object for each record, unless PowerShell has to see them.
    private Records Wrap(RecordReader reader, bool passThru) =>
        passThru || road.Sink is UncoveredFilter || FileObjects.AreNeeded(selector, reader)
            ? new FileObjects(caller, selector, reader, passThru)
            : reader;

    private void WarnOfEncoding(string path, string? warning)
    {
        if (warning is not null && !_warnedOfEncoding)
        {
            _warnedOfEncoding = true;
            caller.WriteWarning($"{Printable.Quote(path)}: {warning}");
        }
    }

    private void Report(string path, Bookmark end)
    {
        foreach (string warning in new[] { end.DoubtWarning, end.Findings.Warning() }.OfType<string>())
        {
            caller.WriteWarning($"{Printable.Quote(path)}: {warning}");
        }

        if (end.Findings.Error() is { } error)
        {
            caller.WriteError(error.InFile(path).ToRecord(path));
        }
    }
}
