using static System.Buffers.Binary.BinaryPrimitives;

namespace CvmCoverage.Formats;

/// <summary>The start of a chunk, as in libyal's "Windows XML Event Log (EVTX)".</summary>
internal readonly struct ChunkHeader
{
    public const int Size = 512;
    public const int ChunkSize = 64 * 1024;

    /// <summary>A record's signature, size, number and time, and its size again.</summary>
    public const int SmallestRecord = 28;

    public const int MostRecords = (ChunkSize - Size) / SmallestRecord;

    public ChunkHeader(ReadOnlySpan<byte> chunk)
    {
        FirstRecord = (long)ReadUInt64LittleEndian(chunk[24..]);
        LastRecord = (long)ReadUInt64LittleEndian(chunk[32..]);
        FreeOffset = (int)ReadUInt32LittleEndian(chunk[48..]);
        IsSound = chunk.StartsWith("ElfChnk\0"u8) && FreeOffset is >= Size and <= ChunkSize;
    }

    public bool IsSound { get; }

    public long FirstRecord { get; }

    public long LastRecord { get; }

    /// <summary>Where the records end. What follows is left over from before the log wrapped.</summary>
    public int FreeOffset { get; }

    /// <summary>Some writers leave a checksum at 0.</summary>
    public static bool Matches(uint stored, uint computed) => stored == computed || stored == 0;

    public bool HasRightChecksums(ReadOnlySpan<byte> chunk) =>
        Matches(ReadUInt32LittleEndian(chunk[124..]), Crc32.Append(Crc32.Append(0, chunk[..120]), chunk[128..Size]))
        && Matches(ReadUInt32LittleEndian(chunk[52..]), Crc32.Append(0, chunk[Size..FreeOffset]));
}
