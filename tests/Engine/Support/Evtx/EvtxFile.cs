using static System.Buffers.Binary.BinaryPrimitives;

namespace CvmCoverage.Tests.Support;

/// <summary>Writes event logs, after libyal's description of the format.</summary>
internal static class EvtxFile
{
    public const int HeaderSize = 4096;
    public const int ChunkSize = 65536;

    // A chunk takes another record while it has this much room.
    private const int LargestRecord = 8192;

    public static byte[] Of(IEnumerable<EvtxXml> events, int perChunk = int.MaxValue) => Join([.. Chunks(events, perChunk)]);

    public static byte[] Join(params byte[][] chunks)
    {
        long last = chunks.Select(chunk => ReadInt64LittleEndian(chunk.AsSpan(32))).DefaultIfEmpty().Max();
        return [.. Header(chunks.Length, last), .. chunks.SelectMany(chunk => chunk)];
    }

    public static byte[] Header(int chunks, long lastRecord)
    {
        Span<byte> header = new byte[HeaderSize];
        "ElfFile\0"u8.CopyTo(header);
        WriteInt64LittleEndian(header[16..], Math.Max(0, chunks - 1));
        WriteInt64LittleEndian(header[24..], lastRecord + 1);
        ((ReadOnlySpan<byte>)[128, 0, 0, 0, 1, 0, 3, 0, 0, 16]).CopyTo(header[32..]);
        WriteUInt16LittleEndian(header[42..], (ushort)chunks);
        WriteUInt32LittleEndian(header[124..], Crc32.Append(0, header[..120]));
        return header.ToArray();
    }

    public static IEnumerable<byte[]> Chunks(IEnumerable<EvtxXml> events, int perChunk = int.MaxValue)
    {
        using IEnumerator<EvtxXml> next = events.GetEnumerator();
        long number = 0;
        for (bool hasMore = next.MoveNext(); hasMore;)
        {
            byte[] chunk = new byte[ChunkSize];
            using var stream = new MemoryStream(chunk) { Position = 512 };
            using var writer = new BinaryWriter(stream);
            var xml = new BinXmlWriter(writer);
            (long first, int lastStart) = (number + 1, 0);
            while (hasMore && stream.Position < ChunkSize - LargestRecord && number + 1 - first < perChunk)
            {
                lastStart = (int)stream.Position;
                WriteRecord(writer, ++number, () => xml.Write(next.Current));
                WriteInt32LittleEndian(chunk.AsSpan(lastStart + 4), (int)stream.Position - lastStart);
                hasMore = next.MoveNext();
            }

            WriteChunkHeader(chunk, first, number, lastStart, (int)stream.Position);
            yield return chunk;
        }
    }

    private static void WriteRecord(BinaryWriter writer, long number, Action writeXml)
    {
        long start = writer.BaseStream.Position;
        writer.Write(0x2A2AL);
        writer.Write(number);
        writer.Write(MadeUpEvents.Start.ToFileTimeUtc());
        writeXml();
        writer.Write(new byte[(8 - ((writer.BaseStream.Position + 4) % 8)) % 8]);
        writer.Write((int)(writer.BaseStream.Position + 4 - start));
    }

    private static void WriteChunkHeader(Span<byte> chunk, long first, long last, int lastStart, int end)
    {
        "ElfChnk\0"u8.CopyTo(chunk);
        for (int at = 8; at < 40; at += 16)
        {
            WriteInt64LittleEndian(chunk[at..], first);
            WriteInt64LittleEndian(chunk[(at + 8)..], last);
        }

        WriteInt32LittleEndian(chunk[40..], 128);
        WriteInt32LittleEndian(chunk[44..], lastStart);
        WriteInt32LittleEndian(chunk[48..], end);
        WriteUInt32LittleEndian(chunk[52..], Crc32.Append(0, chunk[512..end]));
        WriteUInt32LittleEndian(chunk[124..], Crc32.Append(Crc32.Append(0, chunk[..120]), chunk[128..512]));
    }
}
