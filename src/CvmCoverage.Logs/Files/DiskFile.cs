namespace CvmCoverage.Files;

/// <summary>
/// A file, opened so that its writer can go on appending to it, locking it, renaming it or deleting it. On Linux .NET
/// would take a shared flock, so there it is opened without .NET.
/// </summary>
internal sealed class DiskFile : InputFile, IDisposable
{
    private const int MillisecondsBetweenLooks = 50;

    private readonly StopSignal _stop;
    private FileStream? _stream;
    private ZipFolder? _archive;

    public DiskFile(string path, StopSignal stop)
        : base(path)
    {
        _stop = stop;
        _stream = Directory.Exists(path) ? throw FileFaults.IsFolder(path) : OpenShared(path);
        IsPipe = !_stream.CanSeek;
        Length = IsPipe ? 0 : _stream.Length;
        Identity = IsPipe ? default : FileIdentity.Of(_stream);
#if NET
        LastChange = IsPipe ? null : File.GetLastWriteTimeUtc(_stream.SafeFileHandle);
#else
        LastChange = IsPipe ? null : File.GetLastWriteTimeUtc(Links.FinalTarget(path));
#endif
    }

    private FileStream Stream => _stream ??= OpenAgain();

    /// <summary>The file itself, or if it is a zip archive, the files in it.</summary>
    public IEnumerable<InputFile> Contents() =>
        !IsPipe && ZipFolder.IsOne(Bytes(0, 4)) ? (_archive ??= new ZipFolder(Stream, Path)).Members : [this];

    public override int ReadAt(long position, byte[] buffer, int offset, int count)
    {
        _stop.ThrowIfRaised();
        if (IsPipe)
        {
            return ReadPipe(buffer, offset, count);
        }

        Stream.Position = position;
        return Stream.Read(buffer, offset, count);
    }

    /// <summary>Lets go of the file until the next read, which fails if another has taken its name by then.</summary>
    public void Rest()
    {
        if (_archive is null)
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        _archive?.Dispose();
        _stream?.Dispose();
        _archive = null;
        _stream = null;
    }

    private static FileStream OpenShared(string path) =>
        (Linux.IsHere ? Linux.Open(path, Linux.ReadOnly | Linux.NonBlocking) : null) ?? new FileStream(
            path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1,
            FileOptions.SequentialScan);

    private FileStream OpenAgain()
    {
        FileStream stream = OpenShared(Path);
        if (FileIdentity.Of(stream).IsSameAs(Identity) is false)
        {
            stream.Dispose();
            throw new FileNotFoundException("Another file has taken its name.", Path);
        }

        return stream;
    }

    // A writer may be silent for ever, and Ctrl+C must still end the command.
    private int ReadPipe(byte[] buffer, int offset, int count)
    {
        FileStream pipe = Stream;
        Task<int>? reading = Linux.IsHere ? null : Task.Run(() => pipe.Read(buffer, offset, count));
        while (reading is null
            ? !Linux.CanRead(pipe, MillisecondsBetweenLooks)
            : Task.WaitAny([reading], MillisecondsBetweenLooks) < 0)
        {
            _stop.ThrowIfRaised();
        }

        return reading is null ? pipe.Read(buffer, offset, count) : reading.GetAwaiter().GetResult();
    }
}
