using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>What the lines of a file hand on to those below them, and each block to the next.</summary>
/// <param name="Last">The time of the last line that had one.</param>
/// <param name="W3CWidth">The columns of a W3C log that is read as lines, or 0. Its times are in UTC.</param>
internal record struct TimeState(long Last, int W3CWidth);

/// <summary>Finds the time of one record after another. It belongs to one thread.</summary>
internal sealed class TimeFinder(Clock clock, RuleBook rules)
{
    private readonly TextBuffer _value = new();
    private readonly TextBuffer _unwrapped = new();
    private TimeState _given;
    private TimeState _state;
    private bool _hasOwn;
    private bool _hasInherited;

    public Clock Clock => clock;

    private Decoration Outer => field ??= new Decoration(rules);

    private Decoration Inner => field ??= new Decoration(rules);

    private InlineRecord Inline => field ??= new InlineRecord(rules);

    private EnvelopeReader Envelopes => field ??= new EnvelopeReader(rules);

    private HeadingReader Headings => field ??= new HeadingReader(rules);

    public void Begin(TimeState given)
    {
        _given = given;
        _state = given;
        _hasOwn = false;
        _hasInherited = false;
    }

    /// <summary>Whether the times since <see cref="Begin"/> would have been the same, had it been given this.</summary>
    public bool HoldsAfter(TimeState before) =>
        before.W3CWidth == _given.W3CWidth && (before.Last == _given.Last || !_hasInherited);

    /// <summary>What is handed on, once the lines since <see cref="Begin"/> are known to follow this.</summary>
    public TimeState After(TimeState before) => _hasOwn ? _state : _state with { Last = before.Last };

    public long OfValue(ReadOnlySpan<byte> value) => clock.Of(rules.Stamps.OfValue(value), value);

    /// <summary>A table with no column of a usual name may still start with a time.</summary>
    [MethodImpl(Hot.Path)]
    public long OfRow(ReadOnlySpan<byte> row) => clock.Of(Headings.TimeOf(row), row);

    [MethodImpl(Hot.Path)]
    public bool TryOfFields(IFields fields, out long time)
    {
        bool hasTime = fields.TryAppend(_value.Clear(), FieldRole.Time);
        Stamp stamp = rules.Stamps.OfValue(_value.Text);
        if (stamp.Kind is StampKind.None or StampKind.NoDate && fields.TryAppend(_value.Clear(), FieldRole.Date))
        {
            _value.Append(hasTime ? " "u8 : ""u8);
            fields.TryAppend(_value, FieldRole.Time);
            hasTime = true;
            stamp = rules.Stamps.OfValue(_value.Text);
        }
        else if (!stamp.Exists)
        {
            fields.TryAppend(_value.Clear(), FieldRole.Time);
        }

        time = clock.Of(stamp, _value.Text);
        return hasTime;
    }

    /// <summary>A line has the time that it would have as the first of an entry.</summary>
    [MethodImpl(Hot.Path)]
    public long OfLine(ByteRange line)
    {
        line = Outer.Without(line);
        Stamp outer = default;
        if (Envelopes.TryRead(line.Text, mayBeCompose: true, out _))
        {
            outer = Envelopes.Unwrap(line.Text, _unwrapped.Clear()).Stamp;
            line = Inner.Without(_unwrapped.Range);
        }

        ReadOnlySpan<byte> text = line.Text;
        if (outer.Kind == StampKind.Full || AsciiText.IsBlank(text.At(0)))
        {
            return OfEntry(outer, record: null, own: default, text: default);
        }

        return InlineRecord.MayBe(text) && Inline.Load(line) is { } record
            ? OfEntry(outer, record, own: default, text)
            : OfEntry(outer, record: null, Headings.TimeOf(text), text);
    }

    /// <summary>
    /// An envelope's time comes first, because it has a zone, unless it lacks the year. Then come those of the record
    /// and of the heading. Text with none of them has the time of the line above.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public long OfEntry(in Stamp outer, IFields? record, in Stamp own, ReadOnlySpan<byte> text)
    {
        clock.IsUtc = (_state.W3CWidth > 0 || text.At(0) == '#') && IsOfW3C(text);
        if (outer.Kind != StampKind.Full && record is not null && TryOfFields(record, out long time))
        {
            return Keep(time);
        }

        if (outer.Kind == StampKind.Full || (outer.Exists && own.Kind != StampKind.Full))
        {
            return Keep(clock.Of(outer));
        }

        if (record is not null && !own.Exists)
        {
            return Instant.None;
        }

        time = clock.Of(own, text);
        if (time == Instant.None && own.Kind == StampKind.NoDate && rules.Version >= 2)
        {
            // A time of day is on the date of the line above, as in the logs of Windows Installer.
            time = clock.OnDayOf(Inherit(), own);
        }

        return time != Instant.None || own.Exists ? Keep(time) : Inherit();
    }

    private static int WordsIn(ReadOnlySpan<byte> line)
    {
        int words = 0;
        for (int at = 0; (at = AsciiText.SkipBlanks(line, at)) < line.Length; at = AsciiText.EndOfWord(line, at))
        {
            words++;
        }

        return words;
    }

    // Another log may follow in the same pipe, so a line must look like a row, and have a word for each column.
    [MethodImpl(Hot.Aside)]
    private bool IsOfW3C(ReadOnlySpan<byte> text)
    {
        if (text.StartsWith("#Fields: date time"u8))
        {
            _state.W3CWidth = WordsIn(text[..AsciiText.EndOfLine(text, 0)]) - 1;
        }

        return _state.W3CWidth > 0 && AsciiText.HasShape(text, 0, "0000-00-00"u8) && WordsIn(text) >= _state.W3CWidth;
    }

    [MethodImpl(Hot.Inline)]
    private long Keep(long time)
    {
        _hasOwn = true;
        _state.Last = time;
        return time;
    }

    private long Inherit()
    {
        _hasInherited |= !_hasOwn;
        return _state.Last;
    }
}
