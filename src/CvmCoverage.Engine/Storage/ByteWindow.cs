namespace CvmCoverage.Storage;

/// <summary>Has the shape of <see cref="Stream.Read(byte[], int, int)"/>: it returns 0 only at the end.</summary>
internal delegate int ReadBytes(byte[] buffer, int offset, int count);

/// <summary>The bytes of a source that have been read but not yet used. It never seeks, so pipes work too.</summary>
internal sealed class ByteWindow(ReadBytes read)
{
    public const int UsualSize = 64 * 1024;

    private byte[] _buffer = new byte[UsualSize];
    private int _start;
    private int _end;
    private long _read;

    /// <summary>Valid until the window next reads.</summary>
    public ReadOnlySpan<byte> Unread => new(_buffer, _start, _end - _start);

    /// <summary>Nothing follows <see cref="Unread"/>.</summary>
    public bool IsLast { get; private set; }

    /// <summary>The place in the source of the first unread byte.</summary>
    public long Position => _read - (_end - _start);

    public void Consume(int count) => _start += count;

    /// <summary>Moves past this many bytes, or to the end.</summary>
    public void Skip(long count)
    {
        for (int step; (step = Peek((int)Math.Min(count, UsualSize)).Length) > 0; count -= step)
        {
            Consume(step);
        }
    }

    /// <summary>Forgets what it holds, because the source has moved.</summary>
    public void Reset(long position)
    {
        _start = 0;
        _end = 0;
        _read = position;
        IsLast = false;
    }

    /// <summary>The bytes that were consumed last.</summary>
    public ReadOnlySpan<byte> Consumed(int count) => new(_buffer, _start - count, count);

    /// <summary>The next bytes, without using them: fewer only at the end of the source.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_end - _start < count && !IsLast)
        {
            Fill(count);
        }

        return Unread[..Math.Min(count, _end - _start)];
    }

    /// <summary>Gives the unread bytes, or if there are none, reads the source straight into the buffer.</summary>
    public int Read(byte[] buffer, int offset, int count)
    {
        if (_start == _end && !IsLast)
        {
            count = read(buffer, offset, count);
            IsLast = count == 0;
            _read += count;
            return count;
        }

        count = Math.Min(count, _end - _start);
        Buffer.BlockCopy(_buffer, _start, buffer, offset, count);
        _start += count;
        return count;
    }

    /// <summary>Takes back the last bytes that <see cref="Read"/> gave.</summary>
    public void PutBack(ReadOnlySpan<byte> bytes)
    {
        if (_start < bytes.Length)
        {
            MoveUnread(to: bytes.Length, size: bytes.Length + _end - _start);
        }

        _start -= bytes.Length;
        bytes.CopyTo(_buffer.AsSpan(_start, bytes.Length));
    }

    private void Fill(int count)
    {
        MoveUnread(to: 0, size: count);
        while (_end < count && !IsLast)
        {
            int given = read(_buffer, _end, _buffer.Length - _end);
            _end += given;
            _read += given;
            IsLast = given == 0;
        }
    }

    private void MoveUnread(int to, int size)
    {
        int unread = _end - _start;
        byte[] target = size <= _buffer.Length ? _buffer : new byte[Math.Max(size, 2 * _buffer.Length)];
        Buffer.BlockCopy(_buffer, _start, target, to, unread);
        _buffer = target;
        _start = to;
        _end = to + unread;
    }
}
