namespace CvmCoverage.Entries;

internal enum LineRole : byte
{
    Plain,
    Blank,
    Indented,
    Heading,

    /// <summary>What a runtime writes, with no heading, as a program dies.</summary>
    Crash,

    /// <summary>JSON or logfmt, by the look of it.</summary>
    Record,

    /// <summary>An exception's name, or Python's "Traceback".</summary>
    TraceStart,

    /// <summary>An unindented line that only a trace has, such as "Caused by:".</summary>
    TracePart,
}

/// <summary>What one line is, by itself.</summary>
internal struct EntryLine
{
    public LineRole Role;
    public EnvelopeKind Envelope;
    public bool IsPiece;
    public TraceLine Trace;

    /// <summary>It is Node's "/app/server.js:12", under which the line that threw is quoted.</summary>
    public bool QuotesSource;

    /// <summary>Equal for the lines of one writer, and 0 for a line with no envelope.</summary>
    public ulong Stream;

    public Heading Heading;
}

/// <summary>Which unindented lines may come next in a trace.</summary>
internal enum TraceState : byte
{
    None,

    /// <summary>An exception's name is due.</summary>
    AwaitsName,

    /// <summary>Node is about to quote the line that threw.</summary>
    AwaitsSource,

    InFrames,
    InGoFrames,
}

/// <summary>What decides whether the next line of a stream belongs to its last entry.</summary>
internal record struct OpenEntry(ulong Stream, EnvelopeKind Envelope)
{
    /// <summary>
    /// Every line that starts no entry is its own. Otherwise it takes only indented lines, and a trace.
    /// </summary>
    public bool TakesAll;

    public bool IsPiece;
    public bool AwaitsLevel;

    /// <summary>Its heading is a word such as "Info:", so "Error:" is one too, and not Node's exception.</summary>
    public bool IsTitled;

    public bool IsRecord;
    public TraceState Trace;
}
