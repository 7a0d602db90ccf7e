namespace CvmCoverage.Files;

/// <summary>A file to be read: one on a disk, or a member of a zip archive.</summary>
internal abstract class InputFile(string path)
{
    public string Path => path;

    /// <summary>Its stored bytes when it was opened. A pipe has none.</summary>
    public long Length { get; protected init; }

    /// <summary>In UTC. A pipe has none.</summary>
    public DateTime? LastChange { get; protected init; }

    public bool IsPipe { get; protected init; }

    /// <summary>A member of an archive has none.</summary>
    public FileIdentity Identity { get; protected init; }

    /// <summary>A pipe ignores the position. It returns 0 only at the end.</summary>
    public abstract int ReadAt(long position, byte[] buffer, int offset, int count);

    /// <summary>The stored bytes at a place: fewer only at the end.</summary>
    public byte[] Bytes(long position, int count)
    {
        byte[] bytes = new byte[count];
        int length = 0;
        for (int given = 1; given > 0 && length < count; length += given)
        {
            given = ReadAt(position + length, bytes, length, count - length);
        }

        return length == count ? bytes : bytes.AsSpan(0, length).ToArray();
    }

    /// <param name="watch">
    /// Is told of each read: where it started, and how much it gave. It returns how much counts.
    /// </param>
    public FileBytes Open(Func<long, int, int>? watch = null, bool mayGrow = false, bool isQuiet = false)
    {
        long position = 0;
        return new FileBytes(Read, IsPipe ? null : place => position = place)
        {
            LastChange = LastChange,
            MayGrow = mayGrow,
            IsQuiet = isQuiet,
        };

        int Read(byte[] buffer, int offset, int count)
        {
            count = ReadAt(position, buffer, offset, count);
            count = watch?.Invoke(position, count) ?? count;
            position += count;
            return count;
        }
    }
}
