using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Tells what one line is, by itself. It belongs to one thread.</summary>
internal sealed class LineJudge(EntryOptions options)
{
    // No mark of a trace is looked for further into a line.
    private const int Glance = 400;

    private readonly RuleBook _rules = options.Rules;
    private readonly TextRegex? _start = options.Start?.Copy();
    private readonly EnvelopeReader _envelopes = new(options.Rules);
    private readonly HeadingReader _headings = new(options.Rules, options.TimeFormat);
    private readonly ExceptionNames _exceptions = new(options.Rules);
    private readonly ShapeMatch _match = new(options.Rules);
    private readonly TextBuffer _unwrapped = new();
    private readonly Decoration _outer = new(options.Rules);
    private readonly Decoration _inner = new(options.Rules);
    private Envelope _envelope;

    /// <summary>The line that was just read, without its envelope and its colours.</summary>
    public ByteRange Content { get; private set; }

    /// <summary>That of the line that was just read.</summary>
    public ref readonly Envelope Envelope => ref _envelope;

    /// <param name="text">Valid UTF-8.</param>
    [MethodImpl(Hot.Path)]
    public void Read(
        ByteRange text, bool mayBeCompose, bool mayHaveColours, out EntryLine line, Recent? recent = null)
    {
        line = default;
        ByteRange content = mayHaveColours ? _outer.Without(text) : text;
        if (_envelopes.TryRead(content.Text, mayBeCompose, out _envelope))
        {
            line.Envelope = _envelope.Kind;
            line.IsPiece = _envelope.IsPiece;
            line.Stream = _envelope.StreamId(content.Text);
            content = _envelope.ContentOf(content, _unwrapped);
            if (mayHaveColours || content.Bytes != text.Bytes)
            {
                content = _inner.Without(content);
            }
        }

        Content = content;
        if (recent is null)
        {
            Judge(content.Text, ref line);
        }
        else
        {
            recent.Judge(content.Text, this, ref line);
        }
    }

    /// <summary>Judges what is inside the line's envelope.</summary>
    [MethodImpl(Hot.Path)]
    public void Judge(ReadOnlySpan<byte> text, ref EntryLine line)
    {
        line.Role = _start is null ? RoleOf(text, ref line) : RoleByPattern(text, ref line.Heading);
        line.IsHeaded = line.Role == LineRole.Heading;
        bool lacksLevel = line.Heading.Level == Level.None || line.Heading.IsWeak;
        if (_rules.Version >= 2 && lacksLevel && line.Role != LineRole.Blank)
        {
            ReadMark(text, ref line);
        }
    }

    /// <summary>That which the row of the line's heading names. It is empty if any layout will do.</summary>
    public string LayoutOfTime(ReadOnlySpan<byte> text) => _rules.Headings.Find(text, _match) ? _match.Layout : "";

    // /app/server.js:12
    private static bool IsNodeCrash(ReadOnlySpan<byte> line)
    {
        int colon = line.LastIndexOf((byte)':');
        ReadOnlySpan<byte> file = line[..Math.Max(0, colon)];
        return AsciiText.NumberOf(line[(colon + 1)..]) > 0
            && AsciiText.EndOfWord(file, 0) == file.Length
            && (file.EndsWith("js"u8) || file.EndsWith(".ts"u8) || file.StartsWith("node:"u8));
    }

    [MethodImpl(Hot.Inline)]
    private LineRole RoleOf(ReadOnlySpan<byte> text, ref EntryLine line)
    {
        if (text.IsEmpty || AsciiText.IsBlank(text[0]))
        {
            return AsciiText.SkipBlanks(text, 0) == text.Length ? LineRole.Blank : LineRole.Indented;
        }

        LineRole role = AsciiText.IsDigit(text[0])
            ? LineRole.Plain
            : RoleOfWords(text[..Math.Min(text.Length, Glance)], ref line);

        // "Error: no price" may be a heading, or Node's exception. The entry above decides.
        if (role == LineRole.Plain || (role == LineRole.TraceStart && text.StartsWith("Error: "u8)))
        {
            line.Heading = _headings.Read(text);
        }

        if (role != LineRole.Plain)
        {
            return role;
        }

        if (line.Envelope == EnvelopeKind.Stamped && !line.Heading.Exists)
        {
            line.Heading = _headings.ReadAfterTime(text);
        }

        if (line.Heading.Exists)
        {
            return LineRole.Heading;
        }

        return _rules.CrashReports.Find(text, _match) ? LineRole.Crash : LineRole.Plain;
    }

    [MethodImpl(Hot.Path)]
    private LineRole RoleOfWords(ReadOnlySpan<byte> text, ref EntryLine line)
    {
        if (InlineRecord.MayBe(text))
        {
            return LineRole.Record;
        }

        line.Trace = _rules.TraceLines.Find(text, _match);
        line.QuotesSource = AsciiText.IsDigit(text[^1]) && IsNodeCrash(text);
        if (line.Trace == TraceLine.Crash || line.QuotesSource)
        {
            return LineRole.Crash;
        }

        if (line.Trace is TraceLine.Opener or TraceLine.Goroutine or TraceLine.Chain)
        {
            return LineRole.TracePart;
        }

        bool startsTrace = line.Trace == TraceLine.Traceback || _exceptions.IsSure(ExceptionNames.AtStart(text));
        return startsTrace ? LineRole.TraceStart : LineRole.Plain;
    }

    // A line with no level may still have a shape that says what it is. A time of day among words may be part of that.
    [MethodImpl(Hot.Inline)]
    private void ReadMark(ReadOnlySpan<byte> text, ref EntryLine line)
    {
        if (line.Heading.Stamp.Kind == StampKind.NoDate && AsciiText.IsLetter(text[0]))
        {
            ReadMark(text, ref line, followsTime: false);
        }

        if (line.Mark is null)
        {
            ReadMark(text, ref line, followsTime: line.Heading.Stamp.Exists);
        }
    }

    [MethodImpl(Hot.Path)]
    private void ReadMark(ReadOnlySpan<byte> text, ref EntryLine line, bool followsTime)
    {
        int start = followsTime ? line.Heading.End : AsciiText.SkipBlanks(text, 0);
        ReadOnlySpan<byte> rest = text[start..];
        bool isJson = rest.At(0) == '{' && InlineRecord.MayBe(rest);
        if (isJson || (line.Role == LineRole.Indented && rest.StartsWith("at "u8)))
        {
            return;
        }

        if (_rules.Marks.Find(rest, _match) is not { } mark || (mark.IsBare && start > 0))
        {
            return;
        }

        line.Mark = mark;
        line.MarkStart = start;
        Level level = mark.Level == Level.None ? _match.Level : mark.Level;
        if (level != Level.None || !line.Heading.IsWeak)
        {
            line.Heading.Level = level;
            line.Heading.End = start + Math.Max(0, _match.MessageStart);
            line.Heading.IsWeak = false;
        }

        if (_match.Stamp.Exists && !followsTime)
        {
            line.Heading.Stamp = _match.Stamp;
        }

        if (_start is null && !followsTime && (level != Level.None || _match.Stamp.Exists))
        {
            line.Role = level == Level.None ? LineRole.Heading : LineRole.Failure;
        }
    }

    private LineRole RoleByPattern(ReadOnlySpan<byte> text, ref Heading heading)
    {
        if (!_start!.IsMatch(text))
        {
            return AsciiText.SkipBlanks(text, 0) == text.Length ? LineRole.Blank : LineRole.Plain;
        }

        heading = _headings.Read(text);
        return LineRole.Heading;
    }
}
