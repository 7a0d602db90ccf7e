using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Where entries start: what each line is, and whether it belongs to the entry above it.</summary>
internal sealed class EntryRules(ReadOptions options)
{
    private const int Glance = 400;

    private static readonly byte[][] Crashes = AsciiText.List(
        "panic: |fatal error: |Unhandled exception|Unhandled Exception|Exception in thread |Segmentation fault"
        + "|Fatal error. |Stack overflow.|Process terminated.|Fatal Python error|terminate called |Aborted (core");

    private static readonly byte[][] TraceOpeners = AsciiText.List("Caused by: |goroutine |Stack trace:|[stacktrace]");

    private static readonly byte[][] Chains = AsciiText.List("During handling of the above|The above exception was");

    private static readonly byte[][] TraceParts =
        AsciiText.List("--- |created by |[signal |exit status |Node.js v|}|Next |Wrapped by: |caused by: |Aborted");

    private readonly TextRegex? _start = options.EntryStart?.Copy();
    private readonly TimeFormat? _format = options.Times.Format;
    private readonly TextBuffer _unwrapped = new();
    private readonly TextBuffer _plain = new();
    private readonly TextBuffer _repaired = new();
    private readonly TextBuffer _value = new();
    private readonly InlineRecord _inline = new();

    // The last line that was read, without its envelope and its colours.
    private ByteRange _content;
    private Envelope _envelope;

    /// <summary>That of the line that was just read, if it had one.</summary>
    public ref readonly Envelope Envelope => ref _envelope;

    /// <summary>java.util.logging's first line has a time, a class and a method.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool AwaitsLevel(in Heading heading, ReadOnlySpan<byte> line) =>
        heading is { Level: Level.None, Stamp.Exists: true } && heading.End <= line.Length
            && IsMethod(line[heading.End..]);

    [MethodImpl(Hot.Path)]
    public void Read(ByteRange text, bool mayBeCompose, bool mayHaveColours, out EntryLine line)
    {
        line = default;
        _content = mayHaveColours ? Colours.Without(text, _plain) : text;
        Envelope envelope = EnvelopeReader.Read(_content.Text, mayBeCompose);
        if (envelope.Kind != EnvelopeKind.None)
        {
            line.Envelope = envelope.Kind;
            line.IsPiece = envelope.IsPiece;
            line.Stream = envelope.StreamId(_content.Text);
            envelope.AppendContent(_unwrapped.Clear(), _content.Text);
            _content = Colours.Without(_unwrapped.Range, _plain);
            _envelope = envelope;
        }

        line.Role = _start is null ? RoleOf(_content.Text, ref line.Heading) : RoleByPattern(ref line.Heading);
    }

    /// <summary>Whether the line that was just read belongs to the last entry of its stream.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Continues(in OpenEntry open, in EntryLine line)
    {
        if (open.IsPiece || open.Envelope == EnvelopeKind.CmTrace || line.Envelope == EnvelopeKind.CmTrace)
        {
            return line.Envelope != EnvelopeKind.CmTrace;
        }

        return line.Role switch
        {
            LineRole.Heading => open.AwaitsLevel && !line.Heading.Stamp.Exists,
            LineRole.Crash => open.Trace == TraceState.AwaitsName,
            LineRole.Record => open is { TakesAll: true, IsRecord: false } && !HasHeading(),
            LineRole.TraceStart when open.IsTitled && line.Heading.Exists => false,
            _ => open.TakesAll || IsInTrace(open, line),
        };
    }

    /// <param name="hasShownHeading">Some line before this one had a heading.</param>
    [MethodImpl(Hot.Inline)]
    public OpenEntry Open(in EntryLine line, bool hasShownHeading)
    {
        bool isHeaded = line.Role == LineRole.Heading;
        bool isInHeadedLog = hasShownHeading && (line.Envelope == EnvelopeKind.None || line.Role == LineRole.Crash);
        var open = new OpenEntry(line.Stream, line.Envelope)
        {
            TakesAll = _start is not null || (line.Envelope != EnvelopeKind.Syslog && (isHeaded || isInHeadedLog)),
            IsPiece = line.IsPiece,
            AwaitsLevel = _start is null && AwaitsLevel(line.Heading, _content.Text),
            IsTitled = line.Heading.IsWeak && AsciiText.IsUpper(_content.Text[0]) && line.Role == LineRole.Heading,
            IsRecord = line.Role == LineRole.Record,
        };
        open.Trace = open.TakesAll || open.IsRecord ? TraceState.None : NextState(TraceState.None, line.Role);
        return open;
    }

    /// <summary>Adds the line that was just read.</summary>
    [MethodImpl(Hot.Inline)]
    public void Extend(ref OpenEntry open, in EntryLine line)
    {
        if (!(open.TakesAll || open.IsPiece))
        {
            open.Trace = NextState(open.Trace, line.Role);
        }

        open.IsPiece = line.IsPiece;
        open.AwaitsLevel = false;
    }

    private static bool IsMethod(ReadOnlySpan<byte> rest)
    {
        int space = AsciiText.EndOfWord(rest, 0);
        return space > 0 && (space == rest.Length || AsciiText.EndOfWord(rest, space + 1) == rest.Length)
            && (rest[..space].IndexOf((byte)'.') > 0 || AsciiText.IsUpper(rest[0]));
    }

    // /app/server.js:12
    private static bool IsNodeCrash(ReadOnlySpan<byte> line)
    {
        int colon = line.LastIndexOf((byte)':');
        ReadOnlySpan<byte> file = line[..Math.Max(0, colon)];
        return AsciiText.NumberOf(line[(colon + 1)..]) > 0 && AsciiText.EndOfWord(file, 0) == file.Length
            && (file.EndsWith("js"u8) || file.EndsWith(".ts"u8) || file.StartsWith("node:"u8));
    }

    [MethodImpl(Hot.Inline)]
    private LineRole RoleOf(ReadOnlySpan<byte> line, ref Heading heading)
    {
        if (line.IsEmpty || AsciiText.IsBlank(line[0]))
        {
            return AsciiText.SkipBlanks(line, 0) == line.Length ? LineRole.Blank : LineRole.Indented;
        }

        if (!AsciiText.IsDigit(line[0])
            && RoleOfWords(line[..Math.Min(line.Length, Glance)]) is var role and not LineRole.Plain)
        {
            heading = role == LineRole.TraceStart && line.StartsWith("Error: "u8) ? HeadingReader.Read(line) : default;
            return role;
        }

        heading = HeadingReader.Read(line, _format);
        return heading.Exists
            ? LineRole.Heading
            : line.IndexOf(" Segmentation fault"u8) >= 0 ? LineRole.Crash : LineRole.Plain;
    }

    [MethodImpl(Hot.Path)]
    private static LineRole RoleOfWords(ReadOnlySpan<byte> line)
    {
        if (InlineRecord.MayBe(line))
        {
            return LineRole.Record;
        }

        if (AsciiText.StartsWithAny(line, Crashes) || (AsciiText.IsDigit(line[^1]) && IsNodeCrash(line)))
        {
            return LineRole.Crash;
        }

        if (AsciiText.StartsWithAny(line, TraceOpeners) || AsciiText.StartsWithAny(line, Chains))
        {
            return LineRole.TracePart;
        }

        ReadOnlySpan<byte> name = ExceptionNames.AtStart(line);
        bool isTrace = line.StartsWith("Traceback (most"u8) || (!name.IsEmpty && ExceptionNames.IsSure(name));
        return isTrace ? LineRole.TraceStart : LineRole.Plain;
    }

    private LineRole RoleByPattern(ref Heading heading)
    {
        TextRepair.Append(_repaired.Clear(), _content.Text, isToldUtf8: false);
        if (!_start!.IsMatch(_repaired.Text))
        {
            return AsciiText.SkipBlanks(_content.Text, 0) == _content.Length ? LineRole.Blank : LineRole.Plain;
        }

        heading = HeadingReader.Read(_content.Text, _format);
        return LineRole.Heading;
    }

    // Under a heading, a record with no time or level of its own is something that the entry shows.
    private bool HasHeading()
    {
        TextRepair.Append(_repaired.Clear(), _content.Text, isToldUtf8: false);
        return _inline.Load(_repaired.Range) is { } fields
            && (fields.TryAppend(_value.Clear(), FieldRole.Level)
                || (fields.TryAppend(_value, FieldRole.Time) && fields.TryAppend(_value, FieldRole.Message)));
    }

    // Every line of syslog is a message of its own, indented or not, unless it is part of a trace.
    [MethodImpl(Hot.Path)]
    private bool IsInTrace(in OpenEntry open, in EntryLine line)
    {
        ReadOnlySpan<byte> content = _content.Text;
        bool isSyslog = line.Envelope == EnvelopeKind.Syslog, hasBegun = open.Trace != TraceState.None;
        return line.Role switch
        {
            LineRole.Blank or LineRole.Indented => !isSyslog || hasBegun || Frame.Of(content).Exists,
            LineRole.TracePart => hasBegun || AsciiText.StartsWithAny(content, TraceOpeners),
            LineRole.TraceStart => open.Trace == TraceState.AwaitsName || (isSyslog && !hasBegun),
            _ when open.Envelope == EnvelopeKind.Syslog && !isSyslog => true,
            _ => open.Trace switch
            {
                TraceState.None => false,
                TraceState.AwaitsSource => true,
                TraceState.AwaitsName when ExceptionNames.IsQualified(ExceptionNames.AtStart(content)) => true,
                TraceState.InGoFrames when content[^1] == ')' => true,
                _ => AsciiText.StartsWithAny(content, TraceParts) || Frame.Of(content).Exists,
            },
        };
    }

    [MethodImpl(Hot.Path)]
    private TraceState NextState(TraceState state, LineRole role)
    {
        ReadOnlySpan<byte> content = _content.Text;
        return role switch
        {
            LineRole.Crash when IsNodeCrash(content) => TraceState.AwaitsSource,
            LineRole.Crash =>
                content.EndsWith(":"u8) || content.EndsWith("."u8) ? TraceState.AwaitsName : TraceState.InFrames,
            _ when state == TraceState.AwaitsSource => TraceState.AwaitsName,
            LineRole.TraceStart => content.StartsWith("Traceback"u8) ? TraceState.AwaitsName : TraceState.InFrames,
            LineRole.TracePart when content.StartsWith("goroutine "u8) => TraceState.InGoFrames,
            LineRole.TracePart =>
                AsciiText.StartsWithAny(content, Chains) ? TraceState.AwaitsName : TraceState.InFrames,
            LineRole.Plain when state == TraceState.AwaitsName => TraceState.InFrames,
            LineRole.Indented when state == TraceState.None => Frame.Of(content).Language switch
            {
                Language.None => TraceState.None,
                Language.Python => TraceState.AwaitsName,
                _ => TraceState.InFrames,
            },
            _ => state,
        };
    }
}
