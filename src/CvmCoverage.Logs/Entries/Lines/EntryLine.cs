namespace CvmCoverage.Entries;

internal enum LineRole : byte
{
    Plain,
    Blank,
    Indented,
    Heading,

    /// <summary>What a runtime writes, with no heading, as a program dies.</summary>
    Crash,

    /// <summary>It has no heading, but some tool writes a failure or a warning so.</summary>
    Failure,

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

    /// <summary>It has a heading, whatever its mark then makes of it.</summary>
    public bool IsHeaded;

    /// <summary>It is Node's "/app/server.js:12", under which the line that threw is quoted.</summary>
    public bool QuotesSource;

    /// <summary>Equal for the lines of one writer, and 0 for a line with no envelope.</summary>
    public ulong Stream;

    public Heading Heading;

    /// <summary>What its shape says, if it has no level of its own.</summary>
    public Mark? Mark;

    /// <summary>Where in the line that shape starts.</summary>
    public int MarkStart;

    /// <summary>What is known of the lines like it, if it was not judged afresh.</summary>
    public KnownLine? Known;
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

/// <summary>Why the next line may belong to an entry, though it has no indent.</summary>
internal enum Promise : byte
{
    None,

    /// <summary>The line was long, and seems to have been wrapped. Or it was a heading with no message.</summary>
    OneLine,

    /// <summary>The line ended in a colon, or was an exception's, whose message may go on.</summary>
    Text,

    /// <summary>The line ended in a bracket that opens, or in a comma: an element of JSON may follow.</summary>
    Element,
}

/// <summary>What decides whether the next line of a stream belongs to its last entry.</summary>
internal record struct OpenEntry(ulong Stream, EnvelopeKind Envelope)
{
    /// <summary>
    /// Every line that starts no entry is its own, as under a heading in version 1. Otherwise it takes only indented
    /// lines, a trace, and what the fields below allow.
    /// </summary>
    public bool TakesAll;

    public bool HasHeading;
    public Level Level;
    public Passage Passage;

    /// <summary>It has been in a passage, whose lines may say more of it.</summary>
    public bool HasParts;

    /// <summary>How many brackets it has left open.</summary>
    public int Depth;

    /// <summary>What the end of its last line promises.</summary>
    public Promise Promise;

    /// <summary>How many lines of plain text it has taken on such promises.</summary>
    public int Trusted;

    public bool IsPiece;
    public bool AwaitsLevel;

    /// <summary>Its heading is a word such as "Info:", so "Error:" is one too, and not Node's exception.</summary>
    public bool IsTitled;

    public bool IsRecord;
    public TraceState Trace;
}
