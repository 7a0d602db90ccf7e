using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Makes an entry of a record that has fields, going by their roles.</summary>
internal sealed class RecordEntry(RuleBook rules, TraceReader traces)
{
    private readonly HeadingReader _headings = new(rules);
    private readonly Decoration _decoration = new(rules);
    private readonly TextBuffer _message = new();
    private readonly TextBuffer _value = new();

    private LineJudge Lines => field ??= new LineJudge(new EntryOptions(rules));

    [MethodImpl(Hot.Path)]
    public void Load(Entry entry, ByteRange text, IFields fields, bool isEvent)
    {
        fields.TryAppend(_message.Clear(), FieldRole.Message);
        Level level = LevelOf(fields, isEvent, out bool hasLevel);

        // A collector's record may hold a program's whole line, heading and all.
        ByteRange message = _decoration.Without(_message.Range);
        ByteRange first = message.Slice(0, AsciiText.EndOfLine(message.Text, 0));
        Heading heading = isEvent ? default : HeadingOf(first, mayBeFailure: level == Level.None);
        entry.Load(message, heading.Level != Level.None && (!hasLevel || !heading.IsWeak) ? heading : default);
        if (level != Level.None)
        {
            entry.Level = level;
        }

        if (entry.Message.Length == 0)
        {
            entry.Line = text;
            if (entry.Level == Level.None)
            {
                entry.Request.Read(fields);
            }
        }

        ReadCause(entry.Trace, fields);
    }

    [MethodImpl(Hot.Inline)]
    private Heading HeadingOf(ByteRange line, bool mayBeFailure)
    {
        Heading heading = _headings.Read(line.Text);
        if (heading.Level != Level.None || !mayBeFailure || rules.Version == 1)
        {
            return heading;
        }

        Lines.Read(line, mayBeCompose: false, mayHaveColours: false, out EntryLine judged);
        return new Heading { Level = judged.Role == LineRole.Crash ? Level.Fatal : judged.Heading.Level };
    }

    [MethodImpl(Hot.Path)]
    private void ReadCause(Cause cause, IFields fields)
    {
        if (cause.Place.IsEmpty && fields.TryAppend(_value.Clear(), FieldRole.Traces))
        {
            traces.Read(_value.Text);
        }

        if (cause.Exception.IsEmpty && fields.TryAppend(_value.Clear(), FieldRole.Exception))
        {
            traces.Name(_value.Text);
        }

        if (cause is { Exception.IsEmpty: false, ExceptionMessage.IsEmpty: true }
            && fields.TryAppend(_value.Clear(), FieldRole.ExceptionMessage))
        {
            cause.SetMessage(_value.Text);
        }
    }

    /// <param name="hasLevel">It has a field for one, whether or not that can be read.</param>
    [MethodImpl(Hot.Path)]
    private Level LevelOf(IFields fields, bool isEvent, out bool hasLevel)
    {
        // Serilog leaves the level out where it is Information.
        bool isSerilogs = fields.TryAppend(_value.Clear(), FieldRole.SerilogTime);
        hasLevel = fields.TryAppend(
            _value.Clear(), isSerilogs && rules.Version >= 2 ? FieldRole.SerilogLevel : FieldRole.Level);
        if (isSerilogs && !hasLevel)
        {
            return Level.Information;
        }

        if (rules.Levels.OfAnyWord(Utf8Text.Trim(_value.Text)) is var spelt and not Level.None)
        {
            return spelt;
        }

        // A field whose name tells its scale wins over a word that is not known, and over any other number.
        int start = _value.Length;
        if (fields.TryAppend(_value, FieldRole.LevelNumber))
        {
            return OfNumber(fields, start, isEvent ? Scale.Event : fields.LevelScale);
        }

        return OfNumber(fields, start: 0, isEvent ? Scale.Event : Scale.Usual);
    }

    // A level of one digit is syslog's, unless another field shows whose it is, as an exported event's does.
    private Level OfNumber(IFields fields, int start, Scale scale)
    {
        int end = _value.Length;
        bool isInDoubt = scale == Scale.Usual && end == start + 1;
        if (isInDoubt && fields.TryAppend(_value, FieldRole.Provider))
        {
            scale = Scale.Event;
        }
        else if (isInDoubt && fields.TryAppend(_value, FieldRole.NextcloudRequest))
        {
            scale = Scale.Nextcloud;
        }

        return rules.Levels.OfValue(_value.Text[start..end], scale);
    }
}
