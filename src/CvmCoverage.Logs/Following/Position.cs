namespace CvmCoverage.Following;

/// <summary>What is known of some content: its length, and the hashes of its first and last bytes.</summary>
internal readonly record struct Fingerprint(long Length, ulong Head, ulong Tail)
{
    /// <summary>How many bytes each hash is of. It is part of the saved format.</summary>
    public const int Span = 4096;
}

/// <summary>How far one file has been read, and what it is known by. This goes with it through a rotation.</summary>
internal sealed class Position
{
    /// <summary>All that the file held when it was last seen, unpacked.</summary>
    public Fingerprint Seen { get; set; }

    /// <summary>
    /// The first content that had lines enough to know it by. A shorter copy of the file still has it.
    /// </summary>
    public Fingerprint Proof { get; set; }

    /// <summary>Knows a packed file again without unpacking it. It is 0 for any other.</summary>
    public ulong Packed { get; set; }

    /// <summary>Where it was last seen.</summary>
    public string Path { get; set; } = "";

    public FileIdentity Identity { get; set; }

    /// <summary>The time of its last change, as ticks in UTC. Format 3 has none.</summary>
    public long Change { get; set; }

    /// <summary>When it was first seen as it is now, as ticks in UTC.</summary>
    public long Since { get; set; }

    /// <summary>Nothing of <see cref="Seen"/> is left to read.</summary>
    public bool IsFinished { get; set; }

    /// <summary>It is a copy of another file, which is read in its place.</summary>
    public bool IsCopy { get; set; }

    public bool IsGone { get; set; }

    /// <summary>Where the next record starts. The default is the start of the file.</summary>
    public TextMark Mark { get; set; }

    /// <summary>The line at the mark is too long to be read, and an error has said so.</summary>
    public bool SkipsLine { get; set; }

    /// <summary>Its last line has no end, and was taken as it stood.</summary>
    public bool EndsInLine { get; set; }

    public long Line { get; set; } = 1;

    public TimeState Times { get; set; }

    /// <summary>The format that the context belongs to.</summary>
    public FormatKind Format { get; set; }

    public bool HasEvents => Format is FormatKind.EventXml or FormatKind.Evtx;

    public string[] Context { get; set; } = [];
}
