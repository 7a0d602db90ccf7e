using System.IO.Compression;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CvmCoverage.Files;

/// <summary>
/// A zip archive, read in place. The base library neither checks a member's CRC nor, in the portable build, tells that
/// it is encrypted, so those two facts are read here from the central directory (PKWARE's APPNOTE, 4.3.12 to 4.3.16).
/// </summary>
internal sealed class ZipFolder : IDisposable
{
    private const int EndSize = 22;
    private const int LocatorSize = 20;
    private const int HeaderSize = 46;

    private static readonly string[] DocumentMarks = ["[Content_Types].xml", "mimetype"];

    private readonly ZipArchive? _archive;
    private readonly List<ZipMember> _members = [];

    public ZipFolder(Stream stream, string path)
    {
        try
        {
            _archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (_archive.Entries.Any(entry => DocumentMarks.Contains(entry.FullName)))
            {
                throw new CoverageException(
                    Fault.BinaryFile, "The file is a workbook or another document, not a log. Save the sheet as CSV.");
            }

            long at = _archive.Entries.Count == 0 ? 0 : StartOfDirectory(stream);
            foreach (ZipArchiveEntry entry in _archive.Entries)
            {
                ReadOnlySpan<byte> header = Read(stream, at, HeaderSize);
                at += HeaderSize + ReadUInt16LittleEndian(header[28..]) + ReadUInt16LittleEndian(header[30..])
                    + ReadUInt16LittleEndian(header[32..]);

                // The Finder adds a binary twin of each file.
                if (entry.FullName is not [.., '/' or '\\']
                    && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal))
                {
                    _members.Add(
                        new ZipMember(path, entry, ReadUInt32LittleEndian(header[16..]), (header[8] & 1) != 0));
                }
            }
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException)
        {
            throw ZipMember.Damaged(error);
        }
    }

    public IReadOnlyList<InputFile> Members => _members;

    public static bool IsOne(ReadOnlySpan<byte> start) =>
        start is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    public void Dispose()
    {
        _members.ForEach(member => member.Dispose());
        _archive?.Dispose();
    }

    private static long StartOfDirectory(Stream stream)
    {
        int length = (int)Math.Min(stream.Length, LocatorSize + EndSize + ushort.MaxValue);
        ReadOnlySpan<byte> tail = Read(stream, stream.Length - length, length);
        int end = tail.Length - EndSize;
        while (end > 0 && !tail[end..].StartsWith("PK\x05\x06"u8))
        {
            end--;
        }

        if (end < LocatorSize || !tail[(end - LocatorSize)..].StartsWith("PK\x06\x07"u8))
        {
            return ReadUInt32LittleEndian(tail[(end + 16)..]);
        }

        long wideEnd = (long)ReadUInt64LittleEndian(tail[(end - LocatorSize + 8)..]);
        return (long)ReadUInt64LittleEndian(Read(stream, wideEnd + 48, 8));
    }

    private static byte[] Read(Stream stream, long at, int count)
    {
        stream.Position = at;
        byte[] bytes = new BinaryReader(stream).ReadBytes(count);
        return bytes.Length == count ? bytes : throw new InvalidDataException();
    }
}
