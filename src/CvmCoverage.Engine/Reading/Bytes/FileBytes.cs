namespace CvmCoverage.Reading;

/// <summary>A file's bytes, unpacked if it is gzip.</summary>
internal sealed class FileBytes : IDisposable
{
    private readonly ByteWindow _stored;
    private readonly Action<long>? _seek;
    private GzipReader? _gzip;

    /// <param name="read">Reads the file.</param>
    /// <param name="seek">Moves in the file. A pipe has none.</param>
    public FileBytes(ReadBytes read, Action<long>? seek = null)
    {
        _seek = seek;
        Window = _stored = new ByteWindow(read);
        if (GzipReader.IsGzip(Window.Peek(2)))
        {
            Unpack();
        }
    }

    public ByteWindow Window { get; private set; }

    /// <summary>A read may wait for a writer, so nothing is read before it is needed.</summary>
    public bool IsPipe => _seek is null;

    public bool IsPacked => _gzip is not null;

    /// <summary>Opens a file so that its writer can go on appending to it, renaming it or deleting it.</summary>
    public static FileStream OpenShared(string path) => new(
        path,
        FileMode.Open,
        FileAccess.Read,
        FileShare.ReadWrite | FileShare.Delete,
        bufferSize: 1,
        FileOptions.SequentialScan);

    /// <summary>
    /// Moves to a place in the unpacked bytes. In gzip that means unpacking all that comes before it.
    /// </summary>
    public void Seek(long position)
    {
        _seek!(IsPacked ? 0 : position);
        _stored.Reset();
        if (IsPacked)
        {
            Unpack();
            Window.Skip(position);
        }
    }

    public void Dispose() => _gzip?.Dispose();

    private void Unpack()
    {
        Dispose();
        _gzip = new GzipReader(_stored);
        Window = new ByteWindow(_gzip.Read);
    }
}
