using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CvmCoverage.Formats;

/// <summary>Finds the records of one chunk that are whole, and tells what was lost.</summary>
internal struct ChunkWalk(ChunkHeader header)
{
    private int _at = ChunkHeader.Size;
    private long _number;
    private int _wholeCount;
    private bool _isTorn;

    private static ReadOnlySpan<byte> Signature => "**\0\0"u8;

    [MethodImpl(Hot.Path)]
    public bool TryNext(ReadOnlySpan<byte> chunk, out RecordPlace record)
    {
        if (header.IsSound)
        {
            chunk = chunk[..header.FreeOffset];
        }

        while (_at < chunk.Length)
        {
            int size = SizeOfWhole(chunk[_at..]);
            long number = size == 0 ? 0 : (long)ReadUInt64LittleEndian(chunk[(_at + 8)..]);
            if (size > 0 && Belongs(number))
            {
                record = new RecordPlace(_at, size);
                _at += size;
                _number = number;
                _wholeCount++;
                return true;
            }

            _isTorn = true;
            int gap = chunk[(_at + 1)..].IndexOf(Signature);
            _at = gap < 0 ? chunk.Length : _at + 1 + gap;
        }

        record = default;
        return false;
    }

    /// <summary>The last record turned out not to be whole inside.</summary>
    public void Lose()
    {
        _isTorn = true;
        _wholeCount--;
    }

    /// <summary>Reports on the chunk, once all its records have been read.</summary>
    public readonly void Conclude(ReadOnlySpan<byte> chunk, Findings findings)
    {
        if (!header.IsSound)
        {
            // Windows makes room with chunks of zeros.
            if (chunk.IndexOfAnyExcept((byte)0) >= 0)
            {
                findings.Add(Finding.Damaged, 0, "a chunk has lost its header, and may have lost events with it");
            }
        }
        else if (_isTorn)
        {
            long promised = Math.Min(header.LastRecord - header.FirstRecord + 1, ChunkHeader.MostRecords);
            findings.Add(Finding.Damaged, 0, $"{Describe()} is torn or cut short");
            findings.LostEvents += Math.Max(0, promised - _wholeCount);
        }
        else if (!header.HasRightChecksums(chunk))
        {
            findings.Add(Finding.WrongChecksum, 0, Describe());
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int SizeOfWhole(ReadOnlySpan<byte> text)
    {
        if (text.Length < ChunkHeader.SmallestRecord || !text.StartsWith(Signature))
        {
            return 0;
        }

        int size = (int)ReadUInt32LittleEndian(text[4..]);
        bool fits = size >= ChunkHeader.SmallestRecord && size <= text.Length;
        return fits && ReadUInt32LittleEndian(text[(size - 4)..]) == size ? size : 0;
    }

    // Behind a tear may lie older records, which the chunk was being written over.
    private readonly bool Belongs(long number) => header.IsSound
        ? !_isTorn || (number >= header.FirstRecord && number <= header.LastRecord)
        : _number == 0 || number == _number + 1;

    private readonly string Describe() =>
        $"the chunk of records {Printable.Number(header.FirstRecord)} to {Printable.Number(header.LastRecord)}";
}
