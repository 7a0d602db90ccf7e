using CvmCoverage.Platform;
using CvmCoverage.Reading;
using CvmCoverage.Text;

namespace CvmCoverage.Input;

/// <summary>Applies -Property: turns an object into the text of its class.</summary>
internal sealed class ObjectSelector
{
    private readonly string?[] _names;
    private readonly PropertyReader?[] _readers;
    private readonly ScriptRunner?[] _scripts;
    private readonly TextBuffer _text = new();
    private string _advice = "";

    public ObjectSelector(object[] properties)
    {
        object?[] given = [.. properties.Select(ValueText.Unwrap)];
        _scripts = [.. given.Select(property => property is ScriptBlock script ? new ScriptRunner(script) : null)];
        _names = [.. given.Select(NameOf)];
        _readers = [.. _names.Select(name => name is null ? null : new PropertyReader(name))];
        Ledger = new PropertyLedger(_names);
    }

    public PropertyLedger Ledger { get; }

    public bool HasScripts => _scripts.Any(script => script is not null);

    /// <summary>Returns null, or the error that keeps this one item from having a class.</summary>
    /// <param name="record">The file record that the item was made from, if any. It answers for the names.</param>
    public CoverageException? Select(object? item, FieldReader? record, out ReadOnlySpan<byte> text)
    {
        _text.Clear();
        CoverageException? failure = null;
        if (_names.Length == 0 && !ValueText.TryAppend(_text, item, nested: false))
        {
            throw new CoverageException(
                Fault.PropertyRequired,
                $"The text of {ValueText.Describe(item)} says nothing about it, so all such items would be one class. "
                    + $"Say what to count with -Property{Suggestions(item)}.");
        }

        for (int position = 0; item is not null && failure is null && position < _names.Length; position++)
        {
            if (position > 0)
            {
                _text.Append(Parts.Separator);
            }

            if (record is not null && _names[position] is not null)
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

    private static string? NameOf(object? property) => property switch
    {
        ScriptBlock => null,
        string name => name,
        IFormattable number and not PSObject => InvariantText.Of(number),
        _ => throw new CoverageException(
            Fault.InvalidProperty,
            $"-Property takes names and script blocks, such as Id, {{ $_.TimeCreated.Hour }}, but was given {ValueText.Describe(property)}."),
    };

    private static string Suggestions(object? value) =>
        Members.Names(value) is { Length: > 0 } names ? $", choosing from: {Printable.List(names)}" : "";

    private CoverageException? AppendPart(object item, int position)
    {
        object? value;
        try
        {
            value = _readers[position] is { } reader ? Read(item, reader, position) : _scripts[position]?.Run(item);
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            return new CoverageException(Fault.SelectorFailed, $"{Label(position)} failed on an item, which was skipped: {Printable.Escape(error.Message)}", error);
        }

        return ValueText.TryAppend(_text, value, nested: _names.Length > 1)
            ? null
            : throw new CoverageException(
                Fault.ValueHasNoText,
                $"{Label(position)} gave {ValueText.Describe(value)}, whose text says nothing about it. "
                    + $"Reach inside it with a script block, as in {{ $_.Outer.Inner }}{Suggestions(value)}.");
    }

    private object? Read(object item, PropertyReader reader, int position)
    {
        if (reader.TryRead(item, out object? value))
        {
            Ledger.Found(position);
        }
        else if (Ledger.WantsOffer)
        {
            Ledger.Offer(Members.Names(item));
            _advice = ValueText.Unwrap(item) is string ? " The items are plain text: select a part of each with -Pattern." : "";
        }

        return value;
    }

    private string Label(int position) => _names[position] is { } name ? $"The property {Printable.Quote(name)}" : "The script block in -Property";
}
