namespace CvmCoverage.Following;

/// <summary>One look at a file, from which it can be told whether it starts with some known content.</summary>
internal sealed class Probe
{
    private const int Span = Fingerprint.Span;

    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(1);

    private readonly DiskFile _disk;
    private readonly byte[] _head;
    private byte[] _tail = [];
    private Fingerprint? _whole;
    private Variety? _variety;
    private (int Length, ulong Hash) _start;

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

    /// <summary>A file that has had the same lines, and of which this one may be a copy after all.</summary>
    public string? Twin { get; set; }

    /// <summary>It stays open until the run ends, so it is read even if it is renamed or deleted before that.</summary>
    public bool IsHeld { get; init; }

    /// <summary>The time of its last change, as ticks in UTC.</summary>
    public long Change => File.LastChange!.Value.Ticks;

    public bool IsFresh => IsRecent(Change);

    public Variety Variety =>
        _variety ??= Varieties.Of(Whole, Head, Packed == 0 ? _tail : UnpackedBefore(Whole.Length));

    public bool HasLineEnd =>
        Packed != 0 || Array.FindLast(_tail, value => value != 0) is 0 or (byte)'\n' or (byte)'\r';

    private byte[] Head => Packed == 0 ? _head : field ??= Unpacked(0, Span);

    public static bool IsRecent(long time) => DateTime.UtcNow.Ticks - time < QuietTime.Ticks;

    /// <summary>It has been written to since a position saw it, but has the same length and the same ends.</summary>
    public bool IsWrittenInPlace(Position known) =>
        Packed == 0 && known.Seen == Whole && known.Change != 0 && Change > known.Change;

    /// <summary>A quick test, which rules out nearly all other files.</summary>
    public bool MayStartWith(Probe other) =>
        other.Whole.Length <= Whole.Length && (other.Whole.Length < Span || other.Whole.Head == Whole.Head);

    public bool StartsWith(Fingerprint known)
    {
        int span = (int)Math.Min(Span, known.Length);
        if (known == Whole)
        {
            return true;
        }

        if (span == 0 || known.Length >= Whole.Length || HashOfStart(span) != known.Head)
        {
            return false;
        }

        return known.Length == span
            || Hash(Packed == 0 ? Before(known.Length) : UnpackedBefore(known.Length)) == known.Tail;
    }

    /// <summary>
    /// A plain file still has, in its place, what it ended with. One that was truncated or replaced has not.
    /// </summary>
    public bool IsIntact() =>
        Packed != 0 || IsEventLog() ? File.Bytes(0, 1).Length > 0 : Hash(Before(Whole.Length)) == Whole.Tail;

    public void Rest()
    {
        if (!IsHeld)
        {
            _disk.Rest();
        }
    }

    private static ulong Hash(ReadOnlySpan<byte> bytes) => XxHash64.Hash(bytes);

    // A writer may fill the NULs at the end later. In UTF-16, one of them is half of the last character.
    private static long WithoutPadding(long length, long zeros, byte[] head)
    {
        int width = head is [0xFF, 0xFE, 0, 0, ..] ? 4 : head is [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] ? 2 : 1;
        return length - zeros + (zeros % width);
    }

    private static int ZerosAtEnd(ReadOnlySpan<byte> bytes)
    {
        int end = bytes.Length;
        while (end > 0 && bytes[end - 1] == 0)
        {
            end--;
        }

        return bytes.Length - end;
    }

    private ulong HashOfStart(int length)
    {
        if (length == Span)
        {
            return Whole.Head;
        }

        if (_start.Length != length)
        {
            _start = (length, Hash(Head.AsSpan(0, Math.Min(length, Head.Length))));
        }

        return _start.Hash;
    }

    private bool IsEventLog() => EventLogSource.IsEventLog(_head);

    private byte[] Before(long end) => File.Bytes(Math.Max(0, end - Span), (int)Math.Min(Span, end));

    private byte[] UnpackedBefore(long end) => Unpacked(Math.Max(0, end - Span), (int)Math.Min(Span, end));

    private Fingerprint OfPlain()
    {
        if (IsEventLog())
        {
            return new Fingerprint(File.Length, Hash(_head), EventLogSource.HashOfChunks(File));
        }

        long zeros = 0;
        for (int more; _tail.Length > 0 && (more = ZerosAtEnd(_tail)) > 0; _tail = Before(File.Length - zeros))
        {
            zeros += more;
        }

        long length = WithoutPadding(File.Length, zeros, _head);
        if (zeros > 0)
        {
            _tail = Before(length);
        }

        return Of(length, _head, _tail);
    }

    private Fingerprint OfPacked()
    {
        using FileBytes bytes = File.Open();
        ByteWindow window = bytes.Window;
        long zeros = 0;
        int seen = 0;
        while (true)
        {
            ReadOnlySpan<byte> next = window.Peek(ByteWindow.UsualSize);
            int more = ZerosAtEnd(next[seen..]);
            zeros = more == next.Length - seen ? zeros + more : more;
            if (next.Length < ByteWindow.UsualSize)
            {
                long length = WithoutPadding(window.Position + next.Length, zeros, Head);
                return Of(length, Head,
                    zeros == 0 ? next[Math.Max(0, next.Length - Span)..].ToArray() : UnpackedBefore(length));
            }

            window.Consume(next.Length - Span);
            seen = Span;
        }
    }

    private static Fingerprint Of(long length, byte[] head, byte[] tail) =>
        new(length, Hash(head.AsSpan(0, (int)Math.Min(head.Length, length))), Hash(tail));

    private byte[] Unpacked(long position, int count)
    {
        using FileBytes bytes = File.Open();
        bytes.Window.Skip(position);
        return bytes.Window.Peek(count).ToArray();
    }
}
