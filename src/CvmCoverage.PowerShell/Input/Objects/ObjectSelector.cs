using System.Collections;
using System.Text;

namespace CvmCoverage.Input;

/// <summary>Gives the values that only PowerShell can: those of script blocks, and the properties of objects.</summary>
internal sealed class ObjectSelector : IScripts
{
    private readonly ICaller _caller;
    private readonly Query _query;
    private readonly Dictionary<FieldName, PropertyReader> _readers = [];
    private (FieldName? Name, PropertyReader Reader) _last;
    private PipedEvent? _event;

    public ObjectSelector(ICaller caller, Query query)
    {
        _caller = caller;
        _query = query;
        query.Run = Run;
    }

    private PipedEvent Event => _event ??= new PipedEvent();

    /// <summary>The next item may be the same object, changed.</summary>
    public void Forget() => _event?.Forget();

    public bool TryAppend(TextBuffer target, Records records, int position, bool nested)
    {
        if (RecordObjects.ForScripts(records) is not { } item)
        {
            return true;
        }

        PropertyPart part = _query.Parts[position]!;
        if (part.Runner is not null)
        {
            Append(target, Run(records, part), nested, part.Label, item);
        }
        else if (TryAppend(target, records, item, records.Values.Wanted.Fields[position]!, nested))
        {
            records.Values.Wanted.Found(position);
        }
        else if (!records.Values.HasFailed && records.Values.Wanted.Lacks(position))
        {
            records.Values.Wanted.Offer(
                Members.Names(item), " The items are plain text: select a part of each with -Pattern, or use -Entry.");
        }

        return !records.Values.HasFailed;
    }

    /// <summary>Appends an object's property, if it has it. An event's own values go straight into the text.</summary>
    public bool TryAppend(TextBuffer target, Records records, object item, FieldName name, bool nested)
    {
        object? value;
        try
        {
            if (!ReaderOf(name).TryRead(item, out value))
            {
                return EventFields.MeaningOf(name) is PayloadName payload
                    && Event.TryAppend(target, item, payload, nested);
            }
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            return !name.IsHolder && Fail(records, $"The property {Printable.Quote(name.Text)}", item, error);
        }

        if (ValueText.Unwrap(value) is string text)
        {
            target.Append(text);
        }
        else if (!name.IsHolder)
        {
            if (name.OfEntry == EntryProperty.Message)
            {
                value = AsJournalText(item, value);
            }

            if (!ValueText.TryAppend(target, value, nested))
            {
                throw NoText($"The property {Printable.Quote(name.Text)}", item, value, name.Text);
            }
        }

        return true;
    }

    public IEnumerable<string> NamesOf(object item) => Event.Names(item).Concat(Members.Names(item));

    public static string Suggestions(object? value) =>
        Members.Names(value) is { Length: > 0 } names ? $", choosing from: {Printable.List(names)}" : "";

    /// <summary>journald writes MESSAGE as an array of bytes when it holds a control character.</summary>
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

    private object? Run(Records records, PropertyPart part)
    {
        object? item = RecordObjects.ForScripts(records);
        try
        {
            return item is null || records.Values.HasFailed ? null : part.Runner!.Run(item);
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            Fail(records, part.Label, item, error);
            return null;
        }
    }

    private void Append(TextBuffer target, object? value, bool nested, string label, object item)
    {
        if (!ValueText.TryAppend(target, value, nested))
        {
            throw NoText(label, item, value, name: null);
        }
    }

    private PropertyReader ReaderOf(FieldName name)
    {
        if (_last.Name != name)
        {
            _last = (name, _readers.TryGetValue(name, out PropertyReader? reader)
                ? reader
                : _readers[name] = new(name.Text));
        }

        return _last.Reader;
    }

    private bool Fail(Records records, string label, object? item, RuntimeException error)
    {
        string message = $"{label} failed on an item, which was skipped: {Printable.Escape(error.Message)}";
        _caller.WriteError(new CoverageException(Fault.SelectorFailed, message, error).ToRecord(item));
        records.Values.HasFailed = true;
        return false;
    }

    private CoverageException NoText(string label, object item, object? value, string? name)
    {
        bool isEventValues = "Properties".Equals(name, StringComparison.OrdinalIgnoreCase)
            && PipedEvent.IsEvent(PSObject.AsPSObject(item));
        string[] values = isEventValues ? [.. Event.Names(item)] : [];
        string choices = values.Length > 0 ? $", choosing from: {Printable.List(values)}" : "";
        string advice = isEventValues
            ? $"Name one value as EventData.<name>{choices}"
            : $"Reach inside it with a dotted name or a script block, as in {{ $_.Outer.Inner }}{Suggestions(value)}";
        return new CoverageException(
            Fault.ValueHasNoText,
            $"{label} gave {ValueText.Describe(value)}, whose text says nothing about it. {advice}.");
    }
}
