using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Tells whether a line belongs to the entry above it. Each line comes with its content.</summary>
internal sealed class Joining(EntryOptions options)
{
    private readonly bool _isToldStart = options.Start is not null;
    private readonly TraceFollower _traces = new(options.Rules);
    private readonly InlineRecord _inline = new(options.Rules);
    private readonly TextBuffer _value = new();

    /// <summary>java.util.logging's first line has a time, a class and a method, and its second the level.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool AwaitsLevel(in Heading heading, ReadOnlySpan<byte> line) =>
        heading is { Level: Level.None, Stamp.Exists: true } && heading.End <= line.Length && IsMethod(line[heading.End..]);

    [MethodImpl(Hot.Inline)]
    public bool Continues(in OpenEntry open, in EntryLine line, ByteRange content)
    {
        if (open.IsPiece || open.Envelope == EnvelopeKind.CmTrace || line.Envelope == EnvelopeKind.CmTrace)
        {
            return line.Envelope != EnvelopeKind.CmTrace;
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
    public OpenEntry Open(in EntryLine line, ByteRange content, bool hasShownHeading)
    {
        bool isHeaded = line.Role == LineRole.Heading;
        bool isInHeadedLog = hasShownHeading && (line.Envelope == EnvelopeKind.None || line.Role == LineRole.Crash);
        var open = new OpenEntry(line.Stream, line.Envelope)
        {
            TakesAll = _isToldStart || (line.Envelope != EnvelopeKind.Syslog && (isHeaded || isInHeadedLog)),
            IsPiece = line.IsPiece,
            AwaitsLevel = !_isToldStart && AwaitsLevel(line.Heading, content.Text),
            IsTitled = isHeaded && line.Heading.IsWeak && AsciiText.IsUpper(content.Text[0]),
            IsRecord = line.Role == LineRole.Record,
        };
        if (!open.TakesAll && !open.IsRecord)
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
