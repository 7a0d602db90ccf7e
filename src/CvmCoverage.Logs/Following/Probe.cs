namespace CvmCoverage.Following;

/// <summary>One look at a file, from which it can be told whether it starts with some known content.</summary>
internal sealed class Probe
{
    private const int Span = Fingerprint.Span;

    // No banner is so long.
    private const int SurelyOwnLength = 256 * 1024;

    private readonly DiskFile _disk;
    private readonly byte[] _head;
    private byte[] _tail = [];
    private Fingerprint? _whole;

    public Probe(DiskFile disk, InputFile file)
    {
        _disk = disk;
        File = file;
        _head = file.Bytes(0, (int)Math.Min(Span, file.Length));
        if (file is ZipMember || GzipReader.IsGzip(_head))
        {
            // The end of gzip is a checksum of all that is in it.
            ulong end = file is ZipMember member ? member.Checksum : Hash(Before(file.Length));
            Packed = (Hash(_head) ^ (end * 31) ^ (ulong)file.Length) | 1;
            _head = [];
        }
        else
        {
            _tail = Before(file.Length);
            _whole = OfPlain();
        }
    }

    public InputFile File { get; }

    /// <summary>See <see cref="Position.Packed"/>.</summary>
    public ulong Packed { get; }

    /// <summary>Nobody named it, so it is read only if it turns out to be a known file under a new name.</summary>
    public bool IsOptional { get; init; }

    /// <summary>For a packed file this takes a pass over it, unless a position has said.</summary>
    public Fingerprint Whole
    {
        get => _whole ??= OfPacked();
        set => _whole = value;
    }

    public Position? Position { get; set; }

    /// <summary>No other file would have the same content by chance: it is long, or its last line has a time.</summary>
    public bool IsUnique => IsLong || HasTime(LastLine());

    public bool IsLong => Whole.Length >= SurelyOwnLength;

    public bool IsOneLine => Whole.Length <= Span && AsciiText.StartOfLastLine(WithoutLineEnds(_tail)) == 0;

    private byte[] Head => Packed == 0 ? _head : field ??= Unpacked(0, Span);

    public bool StartsWith(Fingerprint known)
    {
        int span = (int)Math.Min(Span, known.Length);
        if (span == 0 || span > Head.Length || Hash(Head.AsSpan(0, span)) != known.Head || known.Length > Whole.Length)
        {
            return false;
        }

        if (known.Length == Whole.Length || known.Length == span)
        {
            return known.Length < Whole.Length || known == Whole;
        }

        return Hash(Packed == 0 ? Before(known.Length) : Unpacked(known.Length - span, span)) == known.Tail;
    }

    /// <summary>
    /// A plain file still has, in its place, what it ended with. One that was truncated or replaced has not.
    /// </summary>
    public bool IsIntact() => Packed != 0 || IsEventLog() || Hash(Before(Whole.Length)) == Whole.Tail;

    public void Rest() => _disk.Rest();

    private static ulong Hash(ReadOnlySpan<byte> bytes) => XxHash64.Hash(bytes);

    private static ReadOnlySpan<byte> WithoutLineEnds(ReadOnlySpan<byte> text)
    {
        while (text is [.., (byte)'\r' or (byte)'\n' or 0])
        {
            text = text[..^1];
        }

        return text;
    }

    private static bool HasTime(byte[] line) => ByteKernels.IsUtf8(line)
        && Origin.Unknown.NewTimeFinder().OfLine(new ByteRange(line, 0, line.Length)) != Instant.None;

    private byte[] LastLine()
    {
        ReadOnlySpan<byte> tail = _tail;
        tail = WithoutLineEnds(tail[..AsciiText.StartOfLastLine(tail)]);
        return tail[AsciiText.StartOfLastLine(tail)..].ToArray();
    }

    private bool IsEventLog() => EventLogSource.IsEventLog(_head);

    private byte[] Before(long end) => File.Bytes(Math.Max(0, end - Span), (int)Math.Min(Span, end));

    // An event log changes in the middle, so its time is part of its print. Its events are known by their numbers.
    private Fingerprint OfPlain()
    {
        if (IsEventLog())
        {
            return new Fingerprint(File.Length, Hash(_head), Hash(_tail) ^ (ulong)File.LastChange!.Value.Ticks);
        }

        // A writer may fill the NULs at the end later. In UTF-16, one of them is half of the last character.
        long length = File.Length;
        int width = _head is [0xFF, 0xFE, 0, 0, ..] ? 4 : _head is [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] ? 2 : 1;
        for (int zeros; (zeros = _tail.Length - 1 - Array.FindLastIndex(_tail, value => value != 0)) >= width;)
        {
            length -= zeros - (zeros % width);
            _tail = Before(length);
        }

        return new Fingerprint(length, Hash(_head.AsSpan(0, (int)Math.Min(_head.Length, length))), Hash(_tail));
    }

    private Fingerprint OfPacked()
    {
        using FileBytes bytes = File.Open();
        ByteWindow window = bytes.Window;
        while (window.Peek(ByteWindow.UsualSize).Length == ByteWindow.UsualSize)
        {
            window.Consume(ByteWindow.UsualSize - Span);
        }

        _tail = window.Unread[Math.Max(0, window.Unread.Length - Span)..].ToArray();
        return new Fingerprint(window.Position + window.Unread.Length, Hash(Head), Hash(_tail));
    }

    private byte[] Unpacked(long position, int count)
    {
        using FileBytes bytes = File.Open();
        bytes.Window.Skip(position);
        return bytes.Window.Peek(count).ToArray();
    }
}
