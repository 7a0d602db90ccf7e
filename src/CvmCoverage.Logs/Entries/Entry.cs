using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>One thing that a program logged. It is loaded again for each record, and allocates nothing.</summary>
internal sealed class Entry
{
    // A shorter line has no room for a message and a frame.
    private const int ShortestFlattened = 81;

    private readonly RuleBook _rules;
    private readonly HeadingReader _headings;
    private readonly TraceReader _traces;
    private readonly RecordEntry _record;
    private readonly TextBuffer _lines = new();

    public Entry(RuleBook rules)
    {
        _rules = rules;
        _headings = new HeadingReader(rules);
        Trace = new Cause(rules);
        Request = new Request(rules);
        _traces = new TraceReader(rules, Trace);
        _record = new RecordEntry(rules, _traces);
    }

    public Level Level { get; set; }

    /// <summary>The first line of what it says.</summary>
    public ByteRange Message { get; private set; }

    /// <summary>So many of the message's first bytes are a code, which no mask touches.</summary>
    public int KeptLength { get; private set; }

    /// <summary>Its first line, or its record if that has no message: what stands in for one in its kind.</summary>
    public ByteRange Line { get; set; }

    public Cause Trace { get; }

    public Request Request { get; }

    /// <summary>
    /// Loads a record with fields, or a text whose heading has yet to be found. Then it is to be concluded.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public void Load(ByteRange text, IFields? fields, bool isEvent)
    {
        if (fields is null)
        {
            Load(text, _headings.Read(text.Text[..AsciiText.EndOfLine(text.Text, 0)]));
        }
        else
        {
            _record.Load(this, text, fields, isEvent);
        }
    }

    [MethodImpl(Hot.Path)]
    public void Load(ByteRange text, in Heading heading)
    {
        ReadOnlySpan<byte> all = text.Text;
        int end = AsciiText.EndOfLine(all, 0);
        int start = Math.Min(heading.End, end);
        Level = heading.Level;
        Line = text.Slice(0, end);
        Message = Trimmed(text, start, heading.MessageLength > 0 ? Math.Min(end, start + heading.MessageLength) : end);
        KeptLength = 0;
        Trace.Clear();
        Request.Clear();
        if (end < all.Length)
        {
            LoadLines(text, heading, start, end);
        }
        else if (Message.Length == 0)
        {
            Message = Line;
        }
        else if (Level is Level.None or >= Level.Warning && all.Length >= ShortestFlattened && StartOfFrame(all) >= 0)
        {
            LoadFlattened(text, start);
        }
    }

    /// <summary>Takes what the shapes of its lines say, in place of what was found without them.</summary>
    public void Amend(MarkedText marked)
    {
        if (marked.Message.Length > 0)
        {
            Message = marked.Message;
            KeptLength = Math.Min(marked.KeptLength, Message.Length);
        }

        Trace.SetException(marked.Exception);
        if (!marked.Place.IsEmpty)
        {
            Trace.Note(marked.Place, isInnermost: true, isOwn: true);
        }
    }

    public void ReadTrace(ReadOnlySpan<byte> text) => _traces.Read(text);

    /// <summary>
    /// From version 2 on, an entry with no level is an error if it has an exception, or is a failed request.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public void Conclude()
    {
        if (Level == Level.None && _rules.Version >= 2)
        {
            FindFailure();
        }
    }

    [MethodImpl(Hot.Inline)]
    private static ByteRange Trimmed(ByteRange text, int start, int end)
    {
        ReadOnlySpan<byte> all = text.Text[..end];
        start = AsciiText.SkipBlanks(all, start);
        while (end > start && AsciiText.IsBlank(all[end - 1]))
        {
            end--;
        }

        return text.Slice(start, end - start);
    }

    // Microsoft's console logger writes "info: Shop.Orders[0]", then any scopes, and then the message.
    private static bool IsCategory(ReadOnlySpan<byte> message) =>
        message is [.., >= (byte)'0' and <= (byte)'9', (byte)']'] && message.IndexOf((byte)' ') < 0;

    // Some loggers keep an entry on one line, by writing a space or nothing for each line break: "lost   at a.b()".
    [MethodImpl(Hot.Path)]
    private static int StartOfFrame(ReadOnlySpan<byte> line)
    {
        for (int at = 0, found; (found = line[at..].IndexOf("at "u8)) >= 0; at += found + 3)
        {
            ReadOnlySpan<byte> before = line[..(at + found)];
            if (before.EndsWith("   "u8) || before.EndsWith("\t"u8))
            {
                return at + found - 1;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Path)]
    private void FindFailure()
    {
        if (!Request.Exists)
        {
            Request.Read(Line.Text);
        }

        if (Trace.Exception.IsEmpty)
        {
            _traces.Name(Message.Text, mustBeSure: true);
        }

        if (Request.HasFailed || !Trace.Exception.IsEmpty)
        {
            Level = Level.Error;
        }
    }

    private void LoadFlattened(ByteRange line, int start)
    {
        ReadOnlySpan<byte> rest = line.Text[start..];
        _lines.Clear();
        for (int frame; (frame = StartOfFrame(rest)) >= 0; rest = rest[(frame + 4)..])
        {
            _lines.Append(rest[..frame]);
            _lines.Append("\n at "u8);
        }

        _lines.Append(rest);
        _traces.Read(_lines.Text);
        if (!Trace.Place.IsEmpty)
        {
            Message = Trimmed(line, start, start + AsciiText.EndOfLine(_lines.Text, 0));
        }
    }

    [MethodImpl(Hot.Path)]
    private void LoadLines(ByteRange text, in Heading heading, int start, int end)
    {
        ReadOnlySpan<byte> all = text.Text;
        bool isBelow = Message.Length == 0 || IsCategory(Message.Text);
        for (int at = AsciiText.AfterLineEnd(all, end); isBelow && at < all.Length;)
        {
            start = at;
            Message = Trimmed(text, start, start + AsciiText.NextLine(all, ref at).Length);
            isBelow = Message.Length == 0 || Message.Text.StartsWith("=> "u8);
        }

        // java.util.logging writes the level and the message on a second line.
        if (Joining.AwaitsLevel(heading, Line.Text))
        {
            int line = AsciiText.AfterLineEnd(all, end);
            int lineEnd = AsciiText.EndOfLine(all, line);
            if (_headings.Read(all[line..lineEnd]) is { Level: not Level.None } second)
            {
                Level = second.Level;
                start = line + second.End;
                Message = Trimmed(text, start, lineEnd);
            }
        }

        _traces.Read(all[start..]);
    }
}
