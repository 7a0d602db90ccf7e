using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Tells what one line is, by itself. It belongs to one thread.</summary>
internal sealed class LineJudge(EntryOptions options)
{
    // No mark of a trace is looked for further into a line.
    private const int Glance = 400;

    private static readonly List<(int, int)> NoDigitsRead = [];

    private readonly bool _mayRemember = options is { Start: null, TimeFormat: null };
    private readonly RecentMessages _recent = new();
    private readonly TextBuffer _ones = new();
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

    /// <summary>What is known of the lines that differ from one only in their digits.</summary>
    private enum Recall : byte
    {
        Never,
        Once,

        /// <summary>Each must be judged by itself.</summary>
        Special,
        Plain,
        Indented,
    }

    /// <summary>The line that was just read, without its envelope and its colours.</summary>
    public ByteRange Content { get; private set; }

    /// <summary>That of the line that was just read.</summary>
    public ref readonly Envelope Envelope => ref _envelope;

    /// <param name="text">Valid UTF-8.</param>
    [MethodImpl(Hot.Path)]
    public void Read(ByteRange text, bool mayBeCompose, bool mayHaveColours, out EntryLine line)
    {
        line = default;
        ByteRange content = mayHaveColours ? _outer.Without(text) : text;
        if (_envelopes.TryRead(content.Text, mayBeCompose, out _envelope))
        {
            line.Envelope = _envelope.Kind;
            line.IsPiece = _envelope.IsPiece;
            line.Stream = _envelope.StreamId(content.Text);
            _envelope.AppendContent(_unwrapped.Clear(), content.Text);
            content = _inner.Without(_unwrapped.Range);
        }

        Content = content;
        bool mayBeRecent = _mayRemember && MayBeRecent(line.Envelope, content.Text);
        Recall recall = mayBeRecent ? Recalled(content.Text) : Recall.Special;
        if (recall is Recall.Plain or Recall.Indented)
        {
            line.Role = recall == Recall.Plain ? LineRole.Plain : LineRole.Indented;
            return;
        }

        Judge(content.Text, ref line);
        if (recall != Recall.Special)
        {
            Remember(content.Text, line, isFirst: recall == Recall.Never);
        }
    }

    // A line that starts with a digit or a bracket nearly always has a heading, and nothing would be saved.
    [MethodImpl(Hot.Inline)]
    private static bool MayBeRecent(EnvelopeKind envelope, ReadOnlySpan<byte> text) =>
        envelope != EnvelopeKind.Stamped
            && text is [not ((>= (byte)'0' and <= (byte)'9') or (byte)'[' or (byte)'{'), ..];

    private static bool IsOrdinary(in EntryLine line) =>
        line is
        {
            Role: LineRole.Plain or LineRole.Indented, Heading.Exists: false, Mark: null,
            Trace: TraceLine.None
        };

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
    private Recall Recalled(ReadOnlySpan<byte> text) =>
            _recent.TryFind(text, out ReadOnlySpan<byte> known) ? (Recall)known[0] : Recall.Never;

    // With a 1 for each digit, whatever looks like a time is one. A line that is ordinary even so is with any
    // digits.
    [MethodImpl(Hot.Path)]
    private void Remember(ReadOnlySpan<byte> text, in EntryLine line, bool isFirst)
    {
        Recall recall = Recall.Once;
        if (!isFirst)
        {
            _ones.Clear();
            foreach (byte value in text)
            {
                _ones.Append(AsciiText.IsDigit(value) ? (byte)'1' : value);
            }

            EntryLine withOnes = default;
            Judge(_ones.Text, ref withOnes);
            Recall ordinary = line.Role == LineRole.Plain ? Recall.Plain : Recall.Indented;
            recall = IsOrdinary(line) && IsOrdinary(withOnes) ? ordinary : Recall.Special;
        }

        _ones.Clear().Append((byte)recall);
        _recent.Keep(text, NoDigitsRead, _ones.Text);
    }

    [MethodImpl(Hot.Path)]
    private void Judge(ReadOnlySpan<byte> text, ref EntryLine line)
    {
        line.Role = _start is null ? RoleOf(text, ref line) : RoleByPattern(text, ref line.Heading);
        line.IsHeaded = line.Role == LineRole.Heading;
        bool lacksLevel = line.Heading.Level == Level.None || line.Heading.IsWeak;
        if (_rules.Version >= 2 && lacksLevel && line.Role != LineRole.Blank)
        {
            ReadMark(text, ref line);
        }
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
