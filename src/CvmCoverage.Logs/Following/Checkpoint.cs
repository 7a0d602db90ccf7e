namespace CvmCoverage.Following;

/// <summary>A saved estimator that also holds how far its input has been read. One run has it at a time.</summary>
internal sealed class Checkpoint : IDisposable
{
    private readonly string _path;
    private readonly FileLock _lock;

    private readonly Purpose _purpose;

    public Checkpoint(string path, Purpose purpose)
    {
        _path = path;
        _purpose = purpose;
        _lock = FileLock.TryTake(path, "checkpoint") ?? throw new CoverageException(
            Fault.CheckpointInUse, "Another run is using the checkpoint. Wait for it to end, or name another.")
                .InFile(path);
        AtomicFile.DiscardDrafts(path);
        try
        {
            if (File.Exists(path))
            {
                Load();
            }
        }
        catch (Exception error) when (FileFaults.OfReading(error) is { } fault)
        {
            Dispose();
            throw fault.InFile(path);
        }
    }

    /// <summary>The estimator of the earlier runs, or null if this is the first.</summary>
    public EstimatorState? Saved { get; private set; }

    public Progress Progress { get; private set; } = new();

    public static CoverageException Mismatch(string made, string given) => new(
        Fault.CheckpointMismatch,
        $"The checkpoint was made with {Printable.Escape(made)}, and this is {Printable.Escape(given)}. "
            + "Use the same, or name another checkpoint.");

    /// <summary>The checkpoint, its lock and a draft of it are no logs, even where a wildcard matches them.</summary>
    public bool Owns(string file) => file == _path || file == _path + FileLock.Ending
        || (Path.GetDirectoryName(file) == Path.GetDirectoryName(_path) && AtomicFile.IsDraft(file));

    public void Save(EstimatorState snapshot)
    {
        byte[] positions = SavedProgress.Write(Progress, _purpose);
        AtomicFile.Save(
            _path, "checkpoint", file => FileFormat.Write(snapshot, file, includeExamples: false, positions));
    }

    public void Dispose() => _lock.Dispose();

    private void Load()
    {
        using var file = new DiskFile(_path, new StopSignal());
        using FileBytes bytes = file.Open();
        Saved = FileFormat.Read(bytes.Window, out (byte[] Bytes, long Version) positions);
        if (positions.Bytes.Length == 0)
        {
            throw new CoverageException(
                Fault.CheckpointMismatch,
                "The file is a saved estimator, but no checkpoint: it does not say what has been read. Name a new "
                    + "file.");
        }

        Progress = SavedProgress.Read(positions.Bytes, positions.Version, _purpose);
    }
}
