using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>The parsed record's time and level, and the entry that it is. Each is found when it is asked for.</summary>
/// <param name="timePosition">That of -TimeProperty in the ledger.</param>
internal sealed class RecordFacts(Records records, int timePosition)
{
    private const long Unread = -1;

    private readonly TextBuffer _value = new();
    private Entry? _entry;
    private EntryKind? _kinds;
    private KnownLine? _line;
    private bool _hasEntry;
    private long _time;

    public bool AreEntries { get; } = records.Origin.Options.Entries;

    /// <summary>The memory of the thread that is reading.</summary>
    public Recent? Recent { get; set; }

    public TimeFinder Times => field ??= records.Origin.NewTimeFinder();

    public Entry Entry
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            if (!_hasEntry)
            {
                _hasEntry = true;
                records.Describe(_entry ??= new Entry(records.Origin.Rules));
                _entry.Conclude();
            }

            return _entry!;
        }
    }

    /// <summary>That of an entry or an event.</summary>
    public Level Level
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            if (records.IsEvent)
            {
                return LevelOfEvent();
            }

            return AreEntries ? KnownKind?.Level ?? Entry.Level : Level.None;
        }
    }

    /// <summary>Ticks in UTC, or <see cref="Instant.None"/>.</summary>
    public long Time
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            if (_time == Unread)
            {
                _time = timePosition == PropertyLedger.None ? records.OwnTime() : NamedTime();
            }

            return _time;
        }
    }

    /// <summary>The entry's kind, which is valid until the next record is parsed.</summary>
    public ReadOnlySpan<byte> Kind
    {
        [MethodImpl(Hot.Inline)]
        get => KnownKind is { } known
            ? known.Text
            : (_kinds ??= new EntryKind(records.Origin.Rules)).Of(Entry, Recent, _line);
    }

    /// <summary>The kind, if a line like the entry's has had it.</summary>
    public KnownResult? KnownKind { get; private set; }

    /// <summary>A reader that calls this does so for each record that it parses.</summary>
    [MethodImpl(Hot.Inline)]
    public void Recall(KnownLine? line, KnownResult? kind)
    {
        _line = line;
        KnownKind = kind;
    }

    /// <summary>Returns false if the entry has no such property, as one that is no request has no status.</summary>
    public bool TryAppend(TextBuffer target, DerivedProperty property)
    {
        switch (property)
        {
            case DerivedProperty.Kind:
                target.Append(records.IsEvent ? EventFields.UsualClass(records.Fields!, _value) : Kind);
                return true;
            case DerivedProperty.ExceptionMessage:
                target.Append(Entry.Trace.ExceptionMessage);
                return true;
            default:
                return Entry.Request.TryAppend(target, property);
        }
    }

    /// <summary>Another record has been parsed.</summary>
    [MethodImpl(Hot.Inline)]
    public void Forget()
    {
        _hasEntry = false;
        _time = Unread;
    }

    [MethodImpl(Hot.Path)]
    private Level LevelOfEvent() => records.Fields!.TryAppend(_value.Clear(), FieldRole.Level)
        ? records.Origin.Rules.Levels.OfValue(_value.Text, Scale.Event)
        : Level.None;

    [MethodImpl(Hot.Path)]
    private long NamedTime()
    {
        // The property may be a script block that asks for the entry's time in turn.
        _time = Instant.None;
        records.Values.Append(_value.Clear(), timePosition, count: 1);
        return Parts.FirstLength(_value.Text) == _value.Length ? Times.OfValue(_value.Text) : Instant.None;
    }
}
