using System.Collections;
using System.Text;
using CvmCoverage.Reading;
using CvmCoverage.Text;

namespace CvmCoverage.Input;

/// <summary>Applies -Property: turns an object into the text of its class.</summary>
internal sealed class ObjectSelector
{
    private readonly PropertyPart[] _parts;
    private readonly TextBuffer _text = new();
    private PipedEvent? _event;
    private ObjectSelector? _forEvents;
    private string _advice = "";

    public ObjectSelector(object[] properties)
    {
        _parts = Array.ConvertAll(properties, PropertyPart.Of);
        Ledger = new PropertyLedger(Array.ConvertAll(_parts, part => part.Name));
        LastProperties = Ledger.Names;
    }

    public PropertyLedger Ledger { get; }

    public IEnumerable<ScriptBlock> Scripts => _parts.Select(part => part.Script).OfType<ScriptBlock>();

    public bool HasScripts => Array.Exists(_parts, part => part.Script is not null);

    /// <summary>What the last item's text was made of. With no -Property, that depends on the item.</summary>
    public IReadOnlyList<string?> LastProperties { get; private set; }

    public string LastText => Parts.Name(_text.Text);

    private PipedEvent Event => _event ??= new PipedEvent();

    /// <summary>Returns null, or the error that keeps this one item from having a class.</summary>
    /// <param name="record">The file record that the item was made from, if any. It answers for the names.</param>
    public CoverageException? Select(object? item, FieldReader? record, out ReadOnlySpan<byte> text)
    {
        _text.Clear();
        _event?.Forget();
        CoverageException? failure = _parts.Length == 0 ? AppendWhole(item) : null;
        for (int position = 0; item is not null && failure is null && position < _parts.Length; position++)
        {
            if (position > 0)
            {
                _text.Append(Parts.Separator);
            }

            if (record is not null && _parts[position].Name is not null)
            {
                record.AppendField(_text, position);
            }
            else
            {
                failure = AppendPart(item, position);
            }
        }

        text = _text.Text;
        return failure;
    }

    public CoverageException NotFound() => Ledger.NotFound(_advice);

    private static string Suggestions(object? value) =>
        Members.Names(value) is { Length: > 0 } names ? $", choosing from: {Printable.List(names)}" : "";

    // journald writes MESSAGE as an array of bytes when it holds a control character.
    private static object? AsJournalText(object item, object? value)
    {
        if (ValueText.Unwrap(value) is not IList list || !Members.Names(item).Contains("MESSAGE"))
        {
            return value;
        }

        object?[] numbers = [.. list.Cast<object?>().Select(ValueText.Unwrap)];
        bool areBytes = numbers.All(number => number is (>= 0 and <= 255) or (>= 0L and <= 255L));
        return areBytes ? Encoding.UTF8.GetString(LanguagePrimitives.ConvertTo<byte[]>(numbers)) : value;
    }

    private CoverageException? AppendWhole(object? item)
    {
        LastProperties = Ledger.Names;
        if (ValueText.TryAppend(_text, item, nested: false))
        {
            return null;
        }

        if (!PipedEvent.IsEvent(PSObject.AsPSObject(item)))
        {
            throw new CoverageException(
                Fault.PropertyRequired,
                $"The text of {ValueText.Describe(item)} says nothing about it, so all such items would be one class. "
                    + $"Say what to count with -Property{Suggestions(item)}.");
        }

        _forEvents ??= new ObjectSelector([.. EventReader.UsualProperties]);
        CoverageException? failure = _forEvents.Select(item, record: null, out ReadOnlySpan<byte> text);
        _text.Append(text);
        LastProperties = _forEvents.LastProperties;
        return failure;
    }

    private CoverageException? AppendPart(object item, int position)
    {
        PropertyPart part = _parts[position];
        object? value;
        try
        {
            value = part.Runner is { } script ? script.Run(item) : Read(item, position);
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            string message = $"{part.Label} failed on an item, which was skipped: {Printable.Escape(error.Message)}";
            return new CoverageException(Fault.SelectorFailed, message, error);
        }

        return ValueText.TryAppend(_text, value, nested: _parts.Length > 1) ? null : throw NoText(part, item, value);
    }

    // An event's own values go straight into the text.
    private object? Read(object item, int position)
    {
        PropertyPart part = _parts[position];
        bool isFound = part.Reader!.TryRead(item, out object? value)
            || (part.Payload is { } name && Event.TryAppend(_text, item, name, nested: _parts.Length > 1));
        if (isFound)
        {
            Ledger.Found(position);
        }
        else if (Ledger.WantsOffer)
        {
            Ledger.Offer(part.Payload is null ? Members.Names(item) : Event.Names(item).Concat(Members.Names(item)));
            _advice = AdviceOn(item, part);
        }

        bool isMessage = value is not string && part.Name!.Equals("MESSAGE", StringComparison.OrdinalIgnoreCase);
        return isMessage ? AsJournalText(item, value) : value;
    }

    private static string AdviceOn(object item, PropertyPart missing) => ValueText.Unwrap(item) switch
    {
        string => " The items are plain text: select a part of each with -Pattern.",
        PSObject bag when missing.Payload is not null && PipedEvent.IsEvent(bag) && bag.Methods["ToXml"] is null =>
            " An event from another process has lost its XML: measure it where it is read.",
        _ => "",
    };

    private CoverageException NoText(PropertyPart part, object item, object? value)
    {
        bool isEventValues = "Properties".Equals(part.Name, StringComparison.OrdinalIgnoreCase)
            && PipedEvent.IsEvent(PSObject.AsPSObject(item));
        string[] values = isEventValues ? [.. Event.Names(item)] : [];
        string choices = values.Length > 0 ? $", choosing from: {Printable.List(values)}" : "";
        string advice = isEventValues
            ? $"Name one value as EventData.<name>{choices}"
            : $"Reach inside it with a dotted name or a script block, as in {{ $_.Outer.Inner }}{Suggestions(value)}";
        return new CoverageException(
            Fault.ValueHasNoText,
            $"{part.Label} gave {ValueText.Describe(value)}, whose text says nothing about it. {advice}.");
    }
}
