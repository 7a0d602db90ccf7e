namespace CvmCoverage.Input;

/// <summary>The objects of a pipeline, as each arrives. Any but a line has fields: its properties.</summary>
internal sealed class PipedRecords : Records, IFields
{
    private readonly ObjectSelector _selector;
    private readonly ObjectJson _json;
    private readonly JsonRecord _roles;
    private readonly TextBuffer _text = new();
    private readonly TextBuffer _whole = new();
    private bool _isUnread;
    private bool _hasText;
    private bool _hasRoles;
    private bool _mayBeEvent = true;
    private Type? _plainType;
    private PipedRecords? _older;
    private object? _streamRecord;

    public PipedRecords(ObjectSelector selector, PropertyLedger wanted, Origin origin)
        : base(wanted, origin)
    {
        _selector = selector;
        _json = new ObjectJson(origin.Rules);
        _roles = new JsonRecord(origin.Rules);
        Values.Scripts = selector;
    }

    public object? Piped { get; private set; }

    public Scale LevelScale => _roles.LevelScale;

    public IEnumerable<string> Names => _selector.NamesOf(Piped!);

    private StreamRecords Streams => field ??= new StreamRecords();

    public override ByteRange Text
    {
        get
        {
            if (!_hasText)
            {
                _text.Clear().Append(Examples.Of(Piped) ?? "");
                _hasText = true;
            }

            return _text.Range;
        }
    }

    /// <summary>Records that know nothing of the items so far.</summary>
    public PipedRecords From(Origin origin) => new(_selector, Values.Wanted, origin);

    public PipedRecords Holding(object? item)
    {
        Piped = item;
        _isUnread = true;
        return this;
    }

    public override bool Read()
    {
        bool isUnread = _isUnread;
        _isUnread = false;
        return isUnread;
    }

    public override object? ToObject() => Piped;

    public override string ExampleAt(RecordPlace place) =>
        Parts.Cut(
            Examples.Of(Piped) ?? Parts.Name(Values.Wanted.ClassCount > 0 || IsEvent ? Values.Selected : _whole.Text));

    // Windows makes an event's message when it is asked for, and gives the newest event first.
    public override Func<string>? LateExample()
    {
        object? item = Piped;
        return IsEvent ? () => Parts.Cut(Examples.Of(item) ?? "") : null;
    }

    public override Records AsVersion1(RecordPlace place, Ties ties) =>
        (_older ??= From(Origin.AsVersion1())).Holding(Piped);

    public override (string? Path, long? LineNumber) SourceAt(RecordPlace place) => Examples.SourceOf(Piped);

    public bool TryAppend(TextBuffer target, FieldName name, bool nested) =>
        _selector.TryAppend(target, this, Piped!, name, nested);

    public bool TryAppend(TextBuffer target, FieldRole role)
    {
        if (IsEvent)
        {
            return PipedEvent.TryAppend(target, Piped!, role);
        }

        if (!_hasRoles)
        {
            _hasRoles = true;
            ByteRange json = _json.Of(Piped!);
            _roles.TryLoad(json);

            // The rows of a W3C log have their times in UTC.
            Facts.Times.Clock.IsUtc = json.Text.IndexOf("\"cs-uri-stem\":"u8) > 0
                || json.Text.IndexOf("\"s-ip\":"u8) > 0;
        }

        return _roles.TryAppend(target, role);
    }

    protected override bool TryParse()
    {
        _selector.Forget();
        _hasRoles = false;
        object? plain = ValueText.Unwrap(Piped);
        bool isLine =
            plain is null or string || (Origin.Options.Times.AreNeeded && ValueText.LineOf(Piped) is not null);
        Fields = isLine ? null : this;
        _hasText = false;
        _streamRecord = Facts.AreEntries && Origin.Rules.Version >= 2 && StreamRecords.IsOne(plain) ? plain : null;
        IsEvent = !isLine && CheckForEvent(plain!);
        return true;
    }

    protected internal override void Describe(Entry entry)
    {
        if (_streamRecord is null)
        {
            base.Describe(entry);
        }
        else
        {
            Streams.Describe(entry, _streamRecord);
        }
    }

    protected internal override long OwnTime() =>
        _streamRecord is null ? base.OwnTime() : StreamRecords.TimeOf(_streamRecord);

    protected internal override ReadOnlySpan<byte> WholeClass()
    {
        if (ValueText.TryAppend(_whole.Clear(), Piped, nested: false))
        {
            return _whole.Text;
        }

        if (Origin.Options.TakesAnyObject && Text.Length == 0)
        {
            return "?"u8;
        }

        return Facts.AreEntries || Origin.Options.TakesAnyObject ? Text.Text : throw new CoverageException(
            Fault.PropertyRequired,
            $"The text of {ValueText.Describe(Piped)} says nothing about it, so all such items would be one class. "
                + $"Say what to count with -Property{ObjectSelector.Suggestions(Piped)}.");
    }

    protected internal override string AdviceOn(FieldName missing) =>
        EventFields.MeaningOf(missing) is PayloadName && ValueText.Unwrap(Piped) is PSObject bag
            && PipedEvent.IsEvent(bag)
            && bag.Methods["ToXml"] is null
            ? " An event from another process has lost its XML: measure it where it is read."
            : "";

    // Asking for an object's type names is slow, so a stream that starts with something else is asked only where it
    // matters.
    private bool CheckForEvent(object plain)
    {
        if (!_mayBeEvent && (Values.Wanted.ClassCount > 0 || plain.GetType() == _plainType))
        {
            return false;
        }

        _mayBeEvent = plain is (PSObject or not IFormattable) && PipedEvent.IsEvent(PSObject.AsPSObject(Piped));
        _plainType = _mayBeEvent || plain is PSObject ? null : plain.GetType();
        return _mayBeEvent;
    }
}
