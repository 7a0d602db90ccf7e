namespace CvmCoverage.Files;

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

    /// <summary>In UTC. A pipe has none.</summary>
    public DateTime? LastChange { get; init; }

    /// <summary>More may be written, so what lacks its end is not whole.</summary>
    public bool MayGrow { get; init; }

    /// <summary>Nothing has been written for a while.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>Something that is not gzip followed the last member, and was not read.</summary>
    public bool HasTrailingBytes => _gzip is { HasTrailingBytes: true };

    /// <summary>
    /// Moves to a place in the unpacked bytes. In gzip that means unpacking all that comes before it.
    /// </summary>
    public void Seek(long position)
    {
        _seek!(IsPacked ? 0 : position);
        _stored.Reset(IsPacked ? 0 : position);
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
