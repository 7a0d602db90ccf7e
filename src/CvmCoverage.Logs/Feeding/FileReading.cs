namespace CvmCoverage.Feeding;

/// <summary>Hears what there is to say of the files that are read.</summary>
internal interface IFileListener
{
    void Verbose(string text);

    void Warn(string text);

    /// <summary>The fault names the file, and the other files are still read.</summary>
    void Fail(CoverageException fault, string path);

    /// <summary>So many of a file's stored bytes have been read, or with -1, its reading has ended.</summary>
    void Progress(InputFile file, long bytes);

    /// <summary>A file's format is known, and none of it has been counted yet.</summary>
    void Opened(RecordFile file);
}

/// <summary>Takes one command's files down the road. Whatever is wrong with one is an error that names it.</summary>
internal sealed class FileReading(ReadOptions options, PropertyLedger wanted, Road road, IFileListener listener)
{
    private bool _warnedOfEncoding;

    /// <summary>Some file was read, at least in part.</summary>
    public bool HasRead { get; set; }

    public Pace Pace { get; init; } = Pace.Usual;

    public Road Road => road;

    /// <summary>What was wrong with the last file that had a fault.</summary>
    public Fault? LastFault { get; private set; }

    /// <param name="reason">Why the file is read, if that may surprise. It ends the error if nothing is.</param>
    public void Read(string path, string reason = "") => Attempt(path, reason, () =>
    {
        using var disk = new DiskFile(path, road.Stop);
        InputFile[] files = [.. disk.Contents()];
        HasRead |= files.Length == 0;
        foreach (InputFile file in files)
        {
            Read(file, watch => file.Open(watch), reason);
            (file as ZipMember)?.Dispose();
        }
    });

    /// <summary>Returns the file as far as it was read, or null if it could not be opened.</summary>
    /// <param name="open">Opens it, with a watcher of its reads.</param>
    /// <param name="prepare">May move on to where the reading is to start.</param>
    public RecordFile? Read(
        InputFile input, Func<Func<long, int, int>, FileBytes> open, string reason =
            "", Action<RecordFile>? prepare = null)
    {
        RecordFile? file = null;
        Attempt(input.Path, reason, () =>
        {
            using FileBytes bytes = open(Watch);
            var opened = new RecordFile(bytes, input.Path, options, wanted);
            listener.Verbose($"Reading {Printable.Quote(input.Path)} as {opened.Description}.");
            listener.Opened(opened);
            prepare?.Invoke(opened);
            FileFeed.Run(file = opened, road, Pace);
            HasRead = true;
            file.IsDone = true;
            WarnOfEncoding(input.Path, file.Conclude());
            if (bytes.HasTrailingBytes)
            {
                Warn(input.Path, "Something that is not gzip follows the packed data, and was not read. If it matters, "
                    + "cut it off and read it by itself.");
            }
        });
        listener.Progress(input, -1);
        if (file is not null)
        {
            Report(input.Path, file.Bookmark);
        }

        return file;

        int Watch(long position, int count)
        {
            listener.Progress(input, position + count);
            return count;
        }
    }

    /// <summary>Runs a step whose fault is an error about one file, and returns false if it had one.</summary>
    public bool Attempt(string path, string reason, Action read)
    {
        long before = road.Sink.Added;
        try
        {
            read();
            return true;
        }
        catch (Exception error) when (FileFaults.OfReading(error) is { } fault && !EndsCommand(fault))
        {
            LastFault = fault.Fault;
            long added = road.Sink.Added - before;
            HasRead |= added > 0;
            string counted = $" The count includes the {Printable.Count(added, "item")} read before this.";
            listener.Fail(fault.InFile(path, added > 0 ? counted : AdviceOn(path, fault) + reason), path);
            return false;
        }
    }

    /// <summary>Says what was found wrong in a file's records.</summary>
    public void Report(string path, Bookmark end)
    {
        foreach (string warning in new[] { end.DoubtWarning, end.Findings.Warning() }.OfType<string>())
        {
            Warn(path, warning);
        }

        if (end.Findings.Error() is { } error)
        {
            listener.Fail(error.InFile(path), path);
        }
    }

    public void Warn(string path, string warning) => listener.Warn($"{Printable.Quote(path)}: {warning}");

    // These would happen in every file.
    private static bool EndsCommand(CoverageException fault) => fault.Fault
        is Fault.PatternTimeout or Fault.ValueHasNoText or Fault.AmbiguousTime or Fault.TooManyGroups
            or Fault.PositionRequired;

    private static string AdviceOn(string path, CoverageException fault) =>
        fault.Fault == Fault.FileUnreadable && path.EndsWith(".evtx", StringComparison.OrdinalIgnoreCase)
            ? " If Windows holds this log open, pipe in Get-WinEvent, or export a copy with wevtutil epl."
            : "";

    private void WarnOfEncoding(string path, string? warning)
    {
        if (warning is not null && !_warnedOfEncoding)
        {
            _warnedOfEncoding = true;
            Warn(path, warning);
        }
    }
}
