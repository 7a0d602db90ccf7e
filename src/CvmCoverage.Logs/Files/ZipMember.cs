using System.IO.Compression;

namespace CvmCoverage.Files;

/// <summary>A file in a zip archive. It is unpacked as it is read, so a step back starts again.</summary>
internal sealed class ZipMember : InputFile, IDisposable
{
    private readonly ZipArchiveEntry _entry;
    private readonly bool _isEncrypted;
    private Stream? _unpacked;
    private long _position;
    private uint _checksum;

    public ZipMember(string archive, ZipArchiveEntry entry, uint checksum, bool isEncrypted)
        : base(archive + System.IO.Path.DirectorySeparatorChar + Inside(entry.FullName))
    {
        _entry = entry;
        Checksum = checksum;
        _isEncrypted = isEncrypted;
        Length = entry.Length;
        LastChange = entry.LastWriteTime.UtcDateTime;
    }

    public uint Checksum { get; }

    public static CoverageException Damaged(Exception? cause = null) => new(
        Fault.DamagedZip,
        "The zip data is truncated or corrupt, or packed with another method than deflate. "
            + "Copy the archive again, or unpack it with the program that made it.",
        cause);

    public override int ReadAt(long position, byte[] buffer, int offset, int count)
    {
        try
        {
            if (_unpacked is null || position < _position)
            {
                Restart();
            }

            for (byte[]? skipped = null; _position < position;)
            {
                skipped ??= new byte[ByteWindow.UsualSize];
                if (ReadOn(skipped, 0, (int)Math.Min(skipped.Length, position - _position)) == 0)
                {
                    return 0;
                }
            }

            return ReadOn(buffer, offset, count);
        }
        catch (Exception error) when (error is InvalidDataException || error.GetType().Name == "ZLibException")
        {
            throw Damaged(error);
        }
    }

    public void Dispose()
    {
        _unpacked?.Dispose();
        _unpacked = null;
    }

    // .NET Framework's Path refuses some characters that a member's name may have.
    private static string Inside(string name) => string.Concat(name.Select(each => each switch
    {
        '/' or '\\' => System.IO.Path.DirectorySeparatorChar,
        _ => System.IO.Path.GetInvalidPathChars().Contains(each) ? '_' : each,
    }));

    private void Restart()
    {
        if (_isEncrypted)
        {
            throw new CoverageException(
                Fault.UnsupportedFormat,
                "The member is encrypted. Unpack the archive with its password, and name the files.");
        }

        Dispose();
        _unpacked = _entry.Open();
        _position = 0;
        _checksum = 0;
    }

    private int ReadOn(byte[] buffer, int offset, int count)
    {
        count = _unpacked!.Read(buffer, offset, count);
        if (_position == 0 && ZipFolder.IsOne(buffer.AsSpan(offset, count)))
        {
            throw new CoverageException(
                Fault.UnsupportedFormat,
                "The member is itself a zip archive or a workbook. Unpack the outer archive with Expand-Archive "
                    + "first.");
        }

        _checksum = Crc32.Append(_checksum, buffer.AsSpan(offset, count));
        _position += count;
        return count > 0 || (_checksum == Checksum && _position == Length) ? count : throw Damaged();
    }
}
