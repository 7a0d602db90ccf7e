using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using static System.Buffers.Binary.BinaryPrimitives;

namespace CvmCoverage.Platform;

/// <summary>The CRC-32 of gzip (RFC 1952), which event logs and saved estimators use too.</summary>
internal static class Crc32
{
    // Row k holds the remainder of a byte that is followed by k zero bytes.
    private static readonly uint[] Table = BuildTable();

    /// <summary>Extends the checksum of some bytes, which is 0 for none, to more of them.</summary>
    [MethodImpl(Hot.Path)]
    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        uint state = ~checksum;
#if NET
        if (Pclmulqdq.IsSupported && bytes.Length >= 128)
        {
            int folded = bytes.Length & -64;
            state = Fold(state, bytes[..folded]);
            bytes = bytes[folded..];
        }
#endif
        return ~Divide(state, bytes);
    }

    [MethodImpl(Hot.Path)]
    private static uint Divide(uint state, ReadOnlySpan<byte> bytes)
    {
        uint[] table = Table;
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            ulong word = ReadUInt64LittleEndian(bytes) ^ state;
            state = table[1792 + (byte)word] ^ table[1536 + (byte)(word >> 8)]
                ^ table[1280 + (byte)(word >> 16)] ^ table[1024 + (byte)(word >> 24)]
                ^ table[768 + (byte)(word >> 32)] ^ table[512 + (byte)(word >> 40)]
                ^ table[256 + (byte)(word >> 48)] ^ table[(byte)(word >> 56)];
        }

        foreach (byte value in bytes)
        {
            state = table[(byte)state ^ value] ^ (state >> 8);
        }

        return state;
    }

    private static uint[] BuildTable()
    {
        uint[] table = new uint[8 * 256];
        for (uint entry = 0; entry < table.Length; entry++)
        {
            uint remainder = entry < 256 ? entry : table[entry - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * 0xEDB88320);
            }

            table[entry] = remainder;
        }

        return table;
    }

#if NET
    // Gopal and others, "Fast CRC Computation for Generic Polynomials Using PCLMULQDQ Instruction": 64 bytes can be
    // folded onto the next 64 without changing the remainder.
    [MethodImpl(Hot.Path)]
    private static uint Fold(uint state, ReadOnlySpan<byte> bytes)
    {
        Vector128<ulong> a = Lane(bytes, 0) ^ Vector128.CreateScalar((ulong)state);
        Vector128<ulong> b = Lane(bytes, 16), c = Lane(bytes, 32), d = Lane(bytes, 48);
        for (bytes = bytes[64..]; bytes.Length >= 64; bytes = bytes[64..])
        {
            a = Forward(a) ^ Lane(bytes, 0);
            b = Forward(b) ^ Lane(bytes, 16);
            c = Forward(c) ^ Lane(bytes, 32);
            d = Forward(d) ^ Lane(bytes, 48);
        }

        ReadOnlySpan<Vector128<ulong>> last = [a, b, c, d];
        return Divide(0, System.Runtime.InteropServices.MemoryMarshal.AsBytes(last));
    }

    [MethodImpl(Hot.Inline)]
    private static Vector128<ulong> Lane(ReadOnlySpan<byte> bytes, int at) =>
        Vector128.Create(bytes.Slice(at, 16)).AsUInt64();

    [MethodImpl(Hot.Inline)]
    private static Vector128<ulong> Forward(Vector128<ulong> lane)
    {
        // x^544 and x^480 modulo the polynomial, with their bits reversed.
        var powers = Vector128.Create(0x1_5444_2BD4UL, 0x1_C6E4_1596UL);
        return Pclmulqdq.CarrylessMultiply(lane, powers, 0x00) ^ Pclmulqdq.CarrylessMultiply(lane, powers, 0x11);
    }
#endif
}
