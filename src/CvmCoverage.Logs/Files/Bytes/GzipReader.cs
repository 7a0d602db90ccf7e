using System.IO.Compression;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CvmCoverage.Files;

/// <summary>
/// Unpacks gzip (RFC 1952). GZipStream will not do: it takes a truncated file for a whole one, and on .NET Framework
/// it stops after the first member.
/// </summary>
internal sealed class GzipReader(ByteWindow input) : IDisposable
{
    private const int TrailerSize = 8;

    private static readonly byte[] Magic = [0x1F, 0x8B, 0x08];

    private DeflateStream? _member;
    private uint _checksum;
    private uint _length;

    // The inflater reads ahead and does not say how far, so the last bytes handed to it stay unread in the window.
    private int _handedOver;

    /// <summary>Something that is not gzip followed the last member. As in zcat, it is not read.</summary>
    public bool HasTrailingBytes { get; private set; }

    public static bool IsGzip(ReadOnlySpan<byte> start) => start.Length >= 2 && start[0] == 0x1F && start[1] == 0x8B;

    public int Read(byte[] buffer, int offset, int count)
    {
        while (_member is not null || OpenMember())
        {
            int unpacked = Inflate(buffer, offset, count);
            if (unpacked > 0)
            {
                _checksum = Crc32.Append(_checksum, buffer.AsSpan(offset, unpacked));
                _length += (uint)unpacked;
                return unpacked;
            }

            CloseMember();
        }

        return 0;
    }

    public void Dispose() => _member?.Dispose();

    private static CoverageException Damaged(Exception? cause = null) => new(
        Fault.DamagedGzip,
        "The gzip data is truncated or corrupt. Copy the file again, or wait until it has been written in full.",
        cause);

    private int Inflate(byte[] buffer, int offset, int count)
    {
        try
        {
            return _member!.Read(buffer, offset, count);
        }
        catch (Exception error) when (error is InvalidDataException || error.GetType().Name == "ZLibException")
        {
            throw Damaged(error);
        }
    }

    private bool OpenMember()
    {
        // Tapes and some archivers pad with zeros.
        while (input.Peek(1) is [0])
        {
            input.Consume(1);
        }

        HasTrailingBytes = input.Peek(2) is not ([] or [0x1F] or [0x1F, 0x8B]);
        if (input.Unread.IsEmpty || HasTrailingBytes)
        {
            return false;
        }

        SkipHeader();
        _member = new DeflateStream(new ReadingStream(HandOver), CompressionMode.Decompress);
        _checksum = 0;
        _length = 0;
        _handedOver = 0;
        return true;
    }

    private void SkipHeader()
    {
        const int Deflate = 8, HasChecksum = 2, HasExtra = 4, HasName = 8, HasComment = 16, Reserved = 0xE0;
        ReadOnlySpan<byte> header = Take(10);
        int flags = header[3];
        if (!IsGzip(header) || header[2] != Deflate || (flags & Reserved) != 0)
        {
            throw Damaged();
        }

        if ((flags & HasExtra) != 0)
        {
            ReadOnlySpan<byte> size = Take(2);
            Take(size[0] | (size[1] << 8));
        }

        for (int texts = ((flags & HasName) / HasName) + ((flags & HasComment) / HasComment); texts > 0;)
        {
            texts -= Take(1)[0] == 0 ? 1 : 0;
        }

        Take((flags & HasChecksum) != 0 ? 2 : 0);
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        input.Consume(input.Peek(count).Length == count ? count : throw Damaged());
        return input.Consumed(count);
    }

    private int HandOver(byte[] buffer, int offset, int count)
    {
        int kept = Math.Min(_handedOver, 2 * TrailerSize);
        input.Consume(_handedOver - kept);
        ReadOnlySpan<byte> next = input.Peek(kept + count)[kept..];
        // Nothing that may be the next member is handed over with this one, or its trailer could pass for this one's.
        int member = next.IsEmpty ? -1 : next[1..].IndexOf(Magic);
        if (member >= 0)
        {
            next = next[..(member + 1)];
        }

        next.CopyTo(buffer.AsSpan(offset, count));
        _handedOver = kept + next.Length;
        return next.Length;
    }

    // The trailer is the checksum and length of what was unpacked. Finding it locates and verifies the member's end.
    private void CloseMember()
    {
        Dispose();
        _member = null;
        ulong trailer = _checksum | ((ulong)_length << 32);
        ReadOnlySpan<byte> tail = input.Peek(_handedOver + TrailerSize);
        for (int at = 0; at + TrailerSize <= tail.Length; at++)
        {
            if (ReadUInt64LittleEndian(tail[at..]) == trailer)
            {
                input.Consume(at + TrailerSize);
                return;
            }
        }

        throw Damaged();
    }
}
