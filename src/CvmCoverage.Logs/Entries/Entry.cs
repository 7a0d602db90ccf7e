using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>One thing that a program logged. It is loaded again for each record, and allocates nothing.</summary>
internal sealed class Entry(RuleBook rules)
{
    private readonly HeadingReader _headings = new(rules);
    private readonly TextBuffer _message = new();
    private readonly TextBuffer _value = new();
    private readonly TextBuffer _plain = new();
    private readonly TextBuffer _lines = new();

    public Level Level { get; set; }

    /// <summary>The first line of what it says.</summary>
    public ByteRange Message { get; private set; }

    /// <summary>Its first line, or its record if that has no message: what stands in for one in its kind.</summary>
    public ByteRange Line { get; private set; }

    public TraceReader Trace { get; } = new(rules);

    /// <summary>Loads a record with fields, or a text whose heading has yet to be found.</summary>
    [MethodImpl(Hot.Path)]
    public void Load(ByteRange text, IFields? fields, bool isEvent)
    {
        if (fields is null)
        {
            Load(text, _headings.Read(text.Text[..AsciiText.EndOfLine(text.Text, 0)]));
            return;
        }

        fields.TryAppend(_message.Clear(), FieldRole.Message);
        bool hasLevel = fields.TryAppend(_value.Clear(), FieldRole.Level);
        Level level = hasLevel ? LevelOf(fields, isEvent) : IsSerilogs(fields) ? Level.Information : Level.None;

        // A collector's record may hold a program's whole line, heading and all.
        ByteRange message = Colours.Without(_message.Range, _plain);
        ReadOnlySpan<byte> first = message.Text[..AsciiText.EndOfLine(message.Text, 0)];
        Heading heading = isEvent ? default : _headings.Read(first);
        Load(message, heading.Level != Level.None && (!hasLevel || !heading.IsWeak) ? heading : default);
        if (level != Level.None)
        {
            Level = level;
        }

        if (Message.Length == 0)
        {
            Line = text;
        }

        if (Trace.Place.IsEmpty && fields.TryAppend(_value.Clear(), FieldRole.Traces))
        {
            Trace.Read(_value.Text);
        }

        if (Trace.Exception.IsEmpty && fields.TryAppend(_value.Clear(), FieldRole.Exception))
        {
            Trace.Name(_value.Text);
        }
    }

    [MethodImpl(Hot.Path)]
    public void Load(ByteRange text, in Heading heading)
    {
        ReadOnlySpan<byte> all = text.Text;
        int end = AsciiText.EndOfLine(all, 0), start = Math.Min(heading.End, end);
        Level = heading.Level;
        Line = text.Slice(0, end);
        Message = Trimmed(text, start, end);
        Trace.Clear();
        if (end < all.Length)
        {
            LoadLines(text, heading, start, end);
        }
        else if (Message.Length == 0)
        {
            Message = Line;
        }
        else if (Level is not (Level.Trace or Level.Debug or Level.Information) && IsFlattened(all))
        {
            LoadFlattened(text, start);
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

    // Some loggers keep an entry on one line, by writing a space or nothing for each line break.
    [MethodImpl(Hot.Inline)]
    private static bool IsFlattened(ReadOnlySpan<byte> line) => line.Length > 80 && StartOfFrame(line) >= 0;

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
        Trace.Read(_lines.Text);
        if (!Trace.Place.IsEmpty)
        {
            Message = Trimmed(line, start, start + AsciiText.EndOfLine(_lines.Text, 0));
        }
    }

    private Level LevelOf(IFields fields, bool isEvent)
    {
        int length = _value.Length;
        isEvent |= length == 1 && fields.TryAppend(_value, FieldRole.Provider);
        return rules.Levels.OfValue(_value.Text[..length], isEvent ? Scale.Event : Scale.Usual);
    }

    private bool IsSerilogs(IFields fields) => fields.TryAppend(_value.Clear(), FieldRole.SerilogTime);

    [MethodImpl(Hot.Path)]
    private void LoadLines(ByteRange text, in Heading heading, int start, int end)
    {
        ReadOnlySpan<byte> all = text.Text;
        bool isBelow = Message.Length == 0 || IsCategory(Message.Text);
        for (int at = AsciiText.AfterLineEnd(all, end); isBelow && at < all.Length;)
        {
            int line = at, length = AsciiText.NextLine(all, ref at).Length;
            Message = Trimmed(text, line, line + length);
            start = line;
            isBelow = Message.Length == 0 || Message.Text.StartsWith("=> "u8);
        }

        // java.util.logging writes the level and the message on a second line.
        if (Joining.AwaitsLevel(heading, Line.Text))
        {
            int line = AsciiText.AfterLineEnd(all, end), lineEnd = AsciiText.EndOfLine(all, line);
            if (_headings.Read(all[line..lineEnd]) is { Level: not Level.None } second)
            {
                Level = second.Level;
                Message = Trimmed(text, line + second.End, lineEnd);
                start = line + second.End;
            }
        }

        Trace.Read(all[start..]);
    }
}
