using CvmCoverage.Platform;

namespace CvmCoverage.Reading;

/// <summary>Has the shape of <see cref="Stream.Read(byte[], int, int)"/>: it returns 0 only at the end.</summary>
internal delegate int ReadBytes(byte[] buffer, int offset, int count);

/// <summary>The bytes of a source that have been read but not yet used. It never seeks, so pipes work like files.</summary>
internal sealed class ByteWindow(ReadBytes read)
{
    public const int UsualSize = 64 * 1024;

    /// <summary>The most bytes in a line or a record.</summary>
    public const int RecordLimit = 16 * 1024 * 1024;

    // Room for the longest record, its CRLF, and the byte that shows a record to be longer.
    private const int LargestSize = RecordLimit + 3;

    private byte[] _buffer = new byte[UsualSize];
    private int _start;
    private int _end;
    private bool? _isAscii;

    /// <summary>Valid until the next <see cref="Fill"/>.</summary>
    public ReadOnlySpan<byte> Unread => new(_buffer, _start, _end - _start);

    /// <summary>Nothing follows <see cref="Unread"/>.</summary>
    public bool IsLast { get; private set; }

    /// <summary>All that is in the window, used or not, is ASCII. Checking that once is cheaper than checking each line.</summary>
    public bool IsAscii => _isAscii ??= ByteKernels.IsAscii(_buffer.AsSpan(0, _end));

    public void Consume(int count) => _start += count;

    /// <summary>The bytes that were consumed last.</summary>
    public ReadOnlySpan<byte> Consumed(int count) => new(_buffer, _start - count, count);

    /// <summary>The next bytes, without using them: fewer only at the end of the source.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        while (Unread.Length < count && !IsLast)
        {
            Fill();
        }

        return Unread[..Math.Min(count, Unread.Length)];
    }

    /// <summary>Reads on until the unread bytes have doubled, so that searching them again after each call stays linear.</summary>
    public void Fill()
    {
        int unread = _end - _start;
        int wanted = Math.Min((2 * unread) + 1, LargestSize);
        byte[] target = wanted <= _buffer.Length ? _buffer : new byte[Math.Min(Math.Max(wanted, 2 * _buffer.Length), LargestSize)];
        Buffer.BlockCopy(_buffer, _start, target, 0, unread);
        (_buffer, _start, _end, _isAscii) = (target, 0, unread, null);
        while (_end < wanted && !IsLast)
        {
            int count = read(_buffer, _end, _buffer.Length - _end);
            _end += count;
            IsLast = count == 0;
        }
    }
}
