using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Formats;

/// <summary>Where a record lies in its block.</summary>
internal readonly record struct RecordPlace(int Start, int Length);

/// <summary>PowerShell's part in giving a record's values: script blocks, and the properties of a string.</summary>
internal interface IScripts
{
    /// <summary>Returns false if it failed, which it has then reported.</summary>
    bool TryAppend(TextBuffer target, Records records, int position, bool nested);
}

/// <summary>
/// Records, one after another: those of a block, or the objects of a pipeline. <see cref="Read"/> only finds the next
/// one. Looking at it starts with <see cref="Parse"/>, a second step, which Fast mode seldom takes.
/// </summary>
internal abstract class Records
{
    private const long Unread = -1;

    private readonly TextBuffer _class = new();
    private readonly FieldFinder _finder;
    private Origin _origin = Origin.Unknown;
    private TimeFinder? _times;
    private Entry? _entry;
    private bool _hasEntry;
    private long _time;

    protected Records(PropertyLedger wanted)
    {
        Wanted = wanted;
        _finder = new FieldFinder(this);
    }

    public PropertyLedger Wanted { get; }

    public Origin Origin
    {
        get => _origin;
        set
        {
            _origin = value;
            _times = null;
            AreEntries = value.Options.Entries;
        }
    }

    /// <summary>With any, each record must be finished before the next is read, on the caller's thread.</summary>
    public IScripts? Scripts { get; set; }

    public bool AreEntries { get; private set; }

    /// <summary>The records are whole lines, and <see cref="TextAt"/> gives their texts again.</summary>
    public bool AreLines { get; protected init; }

    /// <summary>The current record's place. Those of a pipeline need none.</summary>
    public RecordPlace Place { get; protected set; }

    /// <summary>The parsed record's own fields. A line has none.</summary>
    public IFields? Fields { get; protected set; }

    public bool IsEvent { get; protected set; }

    /// <summary>What PowerShell has made of the parsed record.</summary>
    public object? Item { get; set; }

    /// <summary>The last call of <see cref="Parse"/> gave true.</summary>
    public bool IsWellFormed { get; private set; }

    /// <summary>A record with no time of its own takes that of the one before it.</summary>
    public virtual bool HandsTimeOn => Fields is null;

    /// <summary>A script block or a property has thrown on the parsed record.</summary>
    public bool HasFailed { get; set; }

    /// <summary>What makes up a record's class, by position: a name, or null for a script block.</summary>
    public IReadOnlyList<string?> Properties =>
        IsEvent && Wanted.ClassCount == 0 ? EventFields.Usual.Names : Wanted.ClassNames;

    /// <summary>All of the parsed record, as valid UTF-8.</summary>
    public abstract ByteRange Text { get; }

    /// <summary>The parsed record as an entry.</summary>
    public Entry Entry
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            if (!_hasEntry)
            {
                _hasEntry = true;
                Describe(_entry ??= new Entry());
            }

            return _entry!;
        }
    }

    /// <summary>That of an entry or an event.</summary>
    public Level Level
    {
        [MethodImpl(Hot.Inline)]
        get => IsEvent ? Times.LevelOf(Fields!) : AreEntries ? Entry.Level : Level.None;
    }

    /// <summary>The parsed record's time, as ticks in UTC, or <see cref="Instant.None"/>.</summary>
    public long Time
    {
        [MethodImpl(Hot.Inline)]
        get => _time != Unread ? _time : _time = FindTime();
    }

    public TimeFinder Times => _times ??= new TimeFinder(Origin.NewClock());

    /// <summary>The parts that <see cref="TrySelect"/> gave last.</summary>
    protected ReadOnlySpan<byte> Selected => _class.Text;

    public abstract bool Read();

    /// <summary>Moves past some records without looking at them, at most this many, and returns how many.</summary>
    public virtual long Skip(long count) => 0;

    /// <summary>Moves past records that surely lack this text, and returns how many.</summary>
    public virtual long SkipWithout(Literal text) => 0;

    /// <summary>Makes the current record ready to be looked at. It is false for a malformed one.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Parse()
    {
        _hasEntry = false;
        _time = Unread;
        HasFailed = false;
        Item = null;
        return IsWellFormed = TryParse();
    }

    /// <summary>
    /// Gives the text of the parsed record's class, valid until the next call, or false if a script block has failed.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool TrySelect(out ReadOnlySpan<byte> text)
    {
        if (Wanted.ClassCount > 0)
        {
            AppendFields(_class.Clear(), first: 0, Wanted.ClassCount);
            text = _class.Text;
        }
        else
        {
            text = IsEvent ? EventFields.UsualClass(Fields!, _class) : WholeClass();
        }

        return !HasFailed;
    }

    /// <summary>Appends the values at some positions of the ledger, as the parts of one text.</summary>
    [MethodImpl(Hot.Path)]
    public void AppendFields(TextBuffer target, int first, int count)
    {
        for (int position = first; position < first + count && !HasFailed; position++)
        {
            if (position > first)
            {
                target.Append(Parts.Separator);
            }

            if (Wanted.Fields[position] is { } name && _finder.TryAppend(target, name, nested: count > 1))
            {
                Wanted.Found(position);
            }
            else
            {
                AppendOther(target, position, nested: count > 1);
            }
        }
    }

    /// <summary>The parsed record: a string, or a list of named values, which may be such lists or arrays.</summary>
    public virtual object? ToObject() => Fields is null ? Encoding.UTF8.GetString(Text.Text) : Fields.ToObject();

    /// <summary>The record as its file has it.</summary>
    public virtual ReadOnlySpan<byte> TextAt(RecordPlace place) => default;

    public virtual string ExampleAt(RecordPlace place) => Parts.Cut(TextAt(place));

    /// <summary>A record's file, and the number of its first line, as far as they mean anything.</summary>
    public virtual (string? Path, long? LineNumber) SourceAt(RecordPlace place) => (Origin.Path, null);

    protected virtual bool TryParse() => true;

    protected virtual ReadOnlySpan<byte> WholeClass() => Text.Text;

    protected virtual void Describe(Entry entry) => entry.Load(Text, Fields, IsEvent);

    /// <summary>The time that the record has when no property is named for it.</summary>
    [MethodImpl(Hot.Path)]
    protected virtual long OwnTime() => Fields is null ? Times.OfLine(Text) : Times.OfRecord(Fields, this);

    /// <summary>What to add to the error for a name that no record has, after a space.</summary>
    protected virtual string AdviceOn(FieldName missing) =>
        Fields is null && !AreEntries
            ? " The items are plain text: select a part of each with -Pattern, or use -Entry."
            : "";

    private void AppendOther(TextBuffer target, int position, bool nested)
    {
        FieldName? name = Wanted.Fields[position];
        if (Scripts is not null && (name is null || (Fields is null && !AreEntries)))
        {
            HasFailed = !Scripts.TryAppend(target, this, position, nested);
        }
        else if (name is not null && !HasFailed && Wanted.Lacks(position))
        {
            IEnumerable<string> ofEntry = AreEntries ? Enum.GetNames(typeof(EntryProperty)).Skip(1) : [];
            Wanted.Offer(ofEntry.Concat(Fields?.Names ?? []), AdviceOn(name));
        }
    }

    [MethodImpl(Hot.Path)]
    private long FindTime()
    {
        if (Wanted.TimePosition == PropertyLedger.None)
        {
            return OwnTime();
        }

        _time = Instant.None;
        return Times.OfField(this, Wanted.TimePosition);
    }
}
