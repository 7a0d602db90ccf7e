using static System.Buffers.Binary.BinaryPrimitives;

namespace CvmCoverage.Formats;

/// <summary>
/// The chunks of an .evtx file, oldest first. The file's header is out of date in a log that was copied while open,
/// so it is believed only when it says that chunks are missing.
/// </summary>
internal sealed class EventLogSource : IBlockSource
{
    private const int HeaderSize = 4096;
    private const int HeaderFieldsSize = 128;

    // Each step back unpacks a gzip file again. A log that has wrapped needs one.
    private const int MostStepsBack = 16;

    private readonly FileBytes _file;
    private readonly byte[] _header = new byte[HeaderSize];
    private readonly int[]? _order;
    private long _position;
    private int _given;
    private long _lastRecord;

    public EventLogSource(FileBytes file)
    {
        _file = file;
        Read(_header, 0, HeaderSize);
        _order = file.IsPipe ? null : OldestFirst();
    }

    public Doubt? Doubt => null;

    public static bool IsEventLog(ByteWindow file) =>
        file.Peek(8).SequenceEqual("ElfFile\0"u8) && IsEventLog(file.Peek(HeaderFieldsSize));

    public static bool IsEventLog(ReadOnlySpan<byte> start) =>
        start.Length >= HeaderFieldsSize && start.StartsWith("ElfFile\0"u8);

    /// <summary>
    /// It changes with every event. An event log changes in its middle, and Windows leaves its header and its time as
    /// they are while it has it open.
    /// </summary>
    public static ulong HashOfChunks(InputFile file)
    {
        var headers = new TextBuffer();
        for (long at = HeaderSize; at < file.Length; at += ChunkHeader.ChunkSize)
        {
            headers.Append(file.Bytes(at, HeaderFieldsSize));
        }

        return XxHash64.Hash(headers.Text) ^ (ulong)file.LastChange!.Value.Ticks;
    }

    public void Fill(Block block, int size)
    {
        do
        {
            block.IsLast = !TryAppendChunk(block);
        }
        while (!block.IsLast && block.Length < size);
    }

    public string? Conclude(Findings findings)
    {
        ReadOnlySpan<byte> header = _header;
        int missing = ReadUInt16LittleEndian(header[42..]) - _given;
        long lost = (long)ReadUInt64LittleEndian(header[24..]) - 1 - _lastRecord;
        if (missing > 0 && lost > 0)
        {
            findings.Add(Finding.Damaged, 0, $"the file is cut short by {Printable.Count(missing, "chunk")}");
            findings.LostEvents += Math.Min(lost, (long)missing * ChunkHeader.MostRecords);
        }

        if (!ChunkHeader.Matches(ReadUInt32LittleEndian(header[124..]), Crc32.Append(0, header[..120])))
        {
            findings.Add(Finding.WrongChecksum, 0, "the file's header");
        }

        return null;
    }

    private static long PlaceOf(int chunk) => HeaderSize + ((long)chunk * ChunkHeader.ChunkSize);

    // A chunk that is cut short is filled up with zeros, and is then torn like any other.
    private bool TryAppendChunk(Block block)
    {
        if (_given == _order?.Length)
        {
            return false;
        }

        MoveTo(PlaceOf(_order?[_given] ?? _given));
        block.Reserve(ChunkHeader.ChunkSize);
        if (Read(block.Bytes, block.Length, ChunkHeader.ChunkSize) == 0)
        {
            return false;
        }

        var header = new ChunkHeader(block.Bytes.AsSpan(block.Length, ChunkHeader.Size));
        _lastRecord = Math.Max(_lastRecord, header.IsSound ? header.LastRecord : 0);
        block.Length += ChunkHeader.ChunkSize;
        _given++;
        return true;
    }

    // A chunk that does not tell its age stays behind the one before it.
    private int[]? OldestFirst()
    {
        List<long> ages = [];
        byte[] start = new byte[ChunkHeader.Size];
        try
        {
            for (long age = 0; Read(start, 0, start.Length) > 0; MoveTo(PlaceOf(ages.Count)))
            {
                var header = new ChunkHeader(start);
                ages.Add(age = header.IsSound ? header.FirstRecord : age);
            }
        }
        catch (CoverageException error) when (error.Fault == Fault.DamagedGzip)
        {
            // Reading in the file's order meets the damage again, after all that can be had.
            _position = long.MaxValue;
            return null;
        }

        int[] order = [.. Enumerable.Range(0, ages.Count).OrderBy(chunk => ages[chunk])];
        int stepsBack = order.Skip(1).Where((chunk, before) => chunk < order[before]).Count();
        return _file.IsPacked && stepsBack > MostStepsBack ? null : order;
    }

    private void MoveTo(long position)
    {
        if (position > _position && _file.IsPacked)
        {
            _file.Window.Skip(position - _position);
        }
        else if (position != _position)
        {
            _file.Seek(position);
        }

        _position = position;
    }

    private int Read(byte[] buffer, int offset, int count)
    {
        int length = 0;
        for (int given = 1; given > 0 && length < count; length += given)
        {
            given = _file.Window.Read(buffer, offset + length, count - length);
        }

        Array.Clear(buffer, offset + length, count - length);
        _position += count;
        return length;
    }
}
