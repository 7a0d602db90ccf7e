namespace CvmCoverage.Input;

/// <summary>The objects of a pipeline, as each arrives. Any but a line has fields: its properties.</summary>
internal sealed class PipedRecords : Records, IFields
{
    private readonly ObjectSelector _selector;
    private readonly ObjectRoles _roles = new();
    private readonly TextBuffer _text = new();
    private readonly TextBuffer _whole = new();
    private bool _isUnread;
    private bool _hasText;
    private bool _mayBeEvent = true;
    private Type? _plainType;

    public PipedRecords(ObjectSelector selector, PropertyLedger wanted, ReadOptions options)
        : base(wanted)
    {
        _selector = selector;
        Scripts = selector;
        Origin = new Origin(null, options);
    }

    public object? Piped { get; private set; }

    public IEnumerable<string> Names => _selector.NamesOf(Piped!);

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
        Parts.Cut(Examples.Of(Piped) ?? Parts.Name(Wanted.ClassCount > 0 || IsEvent ? Selected : _whole.Text));

    public override (string? Path, long? LineNumber) SourceAt(RecordPlace place) => Examples.SourceOf(Piped);

    public bool TryAppend(TextBuffer target, FieldName name, bool nested) =>
        _selector.TryAppend(target, this, Piped!, name, nested);

    public bool TryAppend(TextBuffer target, FieldRole role)
    {
        bool isFound = _roles.TryAppend(target, Piped!, role, IsEvent);
        Times.Clock.IsUtc = _roles.IsW3C;
        return isFound;
    }

    protected override bool TryParse()
    {
        _selector.Forget();
        _roles.Forget();
        object? plain = ValueText.Unwrap(Piped);
        bool isLine =
            plain is null or string || (Origin.Options.Times.AreNeeded && ValueText.LineOf(Piped) is not null);
        Fields = isLine ? null : this;
        _hasText = false;
        IsEvent = !isLine && CheckForEvent(plain!);
        return true;
    }

    protected override ReadOnlySpan<byte> WholeClass()
    {
        if (ValueText.TryAppend(_whole.Clear(), Piped, nested: false))
        {
            return _whole.Text;
        }

        return AreEntries ? Text.Text : throw new CoverageException(
            Fault.PropertyRequired,
            $"The text of {ValueText.Describe(Piped)} says nothing about it, so all such items would be one class. "
                + $"Say what to count with -Property{ObjectSelector.Suggestions(Piped)}.");
    }

    protected override string AdviceOn(FieldName missing) =>
        missing.Payload is not null && ValueText.Unwrap(Piped) is PSObject bag && PipedEvent.IsEvent(bag)
            && bag.Methods["ToXml"] is null
            ? " An event from another process has lost its XML: measure it where it is read."
            : "";

    // Asking for an object's type names is slow, so a stream that starts with something else is asked only where it
    // matters.
    private bool CheckForEvent(object plain)
    {
        if (!_mayBeEvent && (Wanted.ClassCount > 0 || plain.GetType() == _plainType))
        {
            return false;
        }

        _mayBeEvent = plain is (PSObject or not IFormattable) && PipedEvent.IsEvent(PSObject.AsPSObject(Piped));
        _plainType = _mayBeEvent || plain is PSObject ? null : plain.GetType();
        return _mayBeEvent;
    }
}
