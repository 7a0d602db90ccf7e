using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Tells whether a line belongs to the entry above it. Each line comes with its content.</summary>
internal sealed class Joining
{
    private readonly bool _isToldStart;
    private readonly TraceFollower _traces;
    private readonly InlineRecord _inline;
    private readonly TextBuffer _value = new();

    // Null in version 1, and with -EntryStart. Then an entry with a heading takes all the lines up to the next.
    private readonly Continuations? _continuations;

    public Joining(EntryOptions options)
    {
        _isToldStart = options.Start is not null;
        _traces = new TraceFollower(options.Rules);
        _inline = new InlineRecord(options.Rules);
        _continuations = options.Rules.Version < 2 || _isToldStart ? null : new Continuations(options.Rules, _traces);
    }

    /// <summary>java.util.logging's first line has a time, a class and a method, and its second the level.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool AwaitsLevel(in Heading heading, ReadOnlySpan<byte> line) =>
        heading is { Level: Level.None, Stamp.Exists: true } && heading.End <= line.Length
            && IsMethod(line[heading.End..]);

    /// <summary>Whether version 1 may have taken a line that starts an entry for a part of the last.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool IsLoose(in EntryLine line, bool hasShownHeading) => line.Role switch
    {
        LineRole.Heading => line.Mark is not null && !line.Heading.Stamp.Exists,
        LineRole.Crash => false,
        LineRole.Record => hasShownHeading,
        LineRole.Failure => true,
        _ => hasShownHeading && line.Envelope != EnvelopeKind.Syslog,
    };

    [MethodImpl(Hot.Inline)]
    public bool Continues(in OpenEntry open, in EntryLine line, ByteRange content)
    {
        if (open.IsPiece || open.Envelope == EnvelopeKind.CmTrace || line.Envelope == EnvelopeKind.CmTrace)
        {
            return line.Envelope != EnvelopeKind.CmTrace;
        }

        if (_continuations is not null)
        {
            // Most lines have a heading, under an entry that waits for nothing.
            if (line is { Role: LineRole.Heading, Mark: null } && open is { Passage: Passage.None, AwaitsLevel: false })
            {
                return false;
            }

            bool isEntry = line.Role == LineRole.Record && (open.IsRecord || IsEntryByItself(content));
            return _continuations.Has(open, line, content.Text, isEntry);
        }

        return line.Role switch
        {
            LineRole.Heading => open.AwaitsLevel && !line.Heading.Stamp.Exists,
            LineRole.Crash => open.Trace == TraceState.AwaitsName,
            LineRole.Record => open is { TakesAll: true, IsRecord: false } && !IsEntryByItself(content),
            LineRole.TraceStart when open.IsTitled && line.Heading.Exists => false,
            _ => open.TakesAll || _traces.Has(open, line, content.Text),
        };
    }

    /// <param name="hasShownHeading">Some line before this one had a heading.</param>
    [MethodImpl(Hot.Inline)]
    public void Open(out OpenEntry open, in EntryLine line, ByteRange content, bool hasShownHeading)
    {
        if (line.Known is { Opened.Exists: true } known && known.Opened.InHeadedLog == hasShownHeading)
        {
            open = known.Opened.Entry;
        }
        else
        {
            open = Open(line, content, hasShownHeading);
            line.Known?.Opened = (open, hasShownHeading, Exists: true);
        }

        open.Stream = line.Stream;
        open.IsPiece = line.IsPiece;
    }

    [MethodImpl(Hot.Path)]
    private OpenEntry Open(in EntryLine line, ByteRange content, bool hasShownHeading)
    {
        bool isHeaded = line.Role == LineRole.Heading;
        bool isInHeadedLog = hasShownHeading && (line.Envelope == EnvelopeKind.None || line.Role == LineRole.Crash);
        bool mayTakeAll = _continuations is null && line.Envelope != EnvelopeKind.Syslog;
        var open = new OpenEntry(line.Stream, line.Envelope)
        {
            TakesAll = _isToldStart || (mayTakeAll && (isHeaded || isInHeadedLog)),
            AwaitsLevel = !_isToldStart && AwaitsLevel(line.Heading, content.Text),
            IsTitled = isHeaded && line.Heading.IsWeak && AsciiText.IsUpper(content.Text[0]),
            IsRecord = line.Role == LineRole.Record,
        };
        if (_continuations is not null)
        {
            Continuations.Open(ref open, line, content.Text);
        }

        if (!open.TakesAll && !open.IsRecord && !isHeaded)
        {
            open.Trace = _traces.After(TraceState.None, line, content.Text);
        }

        return open;
    }

    [MethodImpl(Hot.Inline)]
    public void Extend(ref OpenEntry open, in EntryLine line, ByteRange content)
    {
        if (!open.TakesAll && !open.IsPiece)
        {
            _continuations?.Extend(ref open, line, content.Text);
            open.Trace = _traces.After(open.Trace, line, content.Text);
        }

        open.IsPiece = line.IsPiece;
        open.AwaitsLevel = false;
    }

    // "shop.Orders place", or a class alone.
    private static bool IsMethod(ReadOnlySpan<byte> rest)
    {
        int space = AsciiText.EndOfWord(rest, 0);
        return space > 0
            && (space == rest.Length || AsciiText.EndOfWord(rest, space + 1) == rest.Length)
            && (rest[..space].IndexOf((byte)'.') > 0 || AsciiText.IsUpper(rest[0]));
    }

    // Under a heading, a record with no time or level of its own is something that the entry shows.
    private bool IsEntryByItself(ByteRange content) =>
        _inline.Load(content) is { } fields
        && (fields.TryAppend(_value.Clear(), FieldRole.Level)
            || (fields.TryAppend(_value, FieldRole.Time) && fields.TryAppend(_value, FieldRole.Message)));
}
