using static System.Buffers.Binary.BinaryPrimitives;

namespace CvmCoverage.Platform;

/// <summary>The CRC-32 of gzip (RFC 1952), eight bytes at a step.</summary>
internal static class Crc32
{
    // Row k holds the remainder of a byte that is followed by k zero bytes.
    private static readonly uint[] Table = [.. Enumerable.Range(0, 8 * 256).Select(entry => Remainder((uint)entry % 256, bits: 8 * (1 + (entry / 256))))];

    /// <summary>Extends the checksum of some bytes, which is 0 for none, to more of them.</summary>
    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        uint[] table = Table;
        uint state = ~checksum;
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            ulong word = ReadUInt64LittleEndian(bytes) ^ state;
            state = table[1792 + (byte)word] ^ table[1536 + (byte)(word >> 8)] ^ table[1280 + (byte)(word >> 16)] ^ table[1024 + (byte)(word >> 24)]
                ^ table[768 + (byte)(word >> 32)] ^ table[512 + (byte)(word >> 40)] ^ table[256 + (byte)(word >> 48)] ^ table[(byte)(word >> 56)];
        }

        foreach (byte value in bytes)
        {
            state = table[(byte)state ^ value] ^ (state >> 8);
        }

        return ~state;
    }

    private static uint Remainder(uint value, int bits)
    {
        while (bits-- > 0)
        {
            value = (value >> 1) ^ ((value & 1) * 0xEDB88320);
        }

        return value;
    }
}
