using System.Xml;

namespace CvmCoverage.Input;

/// <summary>Reads EventData and UserData from the XML of one piped event after another.</summary>
internal sealed class PipedEvent
{
    /// <summary>That of the events that are passed on from an .evtx file.</summary>
    public const string OwnTypeName = "CvmCoverage.Event";

    private const string Namespace = "System.Diagnostics.Eventing.Reader.";

    private readonly XmlTree _tree = new();
    private readonly EventPayload _payload;
    private object? _loaded;
    private bool _hasXml;

    public PipedEvent() => _payload = new EventPayload(_tree);

    public static bool IsEvent(PSObject item) => item.TypeNames.Any(name =>
        name.EndsWith(OwnTypeName, StringComparison.Ordinal)
        || name.EndsWith(Namespace + "EventRecord", StringComparison.Ordinal)
        || name.EndsWith(Namespace + "EventLogRecord", StringComparison.Ordinal));

    /// <summary>Windows makes most of an event's properties when they are read, which is slow.</summary>
    public static bool TryAppend(TextBuffer target, object item, FieldRole role)
    {
        string? name = role switch
        {
            FieldRole.Time => "TimeCreated",
            FieldRole.Level => "Level",
            FieldRole.Message => "Message",
            _ => null,
        };
        int start = target.Length;
        object? value = name is null ? null : Members.ValueOf(PSObject.AsPSObject(item).Properties[name]);
        return ValueText.TryAppend(target, value, nested: false) && target.Length > start;
    }

    /// <summary>The next item may be the same object, changed.</summary>
    public void Forget() => _loaded = null;

    public bool TryAppend(TextBuffer target, object item, PayloadName name, bool nested) =>
        TryLoad(item) && _payload.TryAppend(target, name, nested);

    /// <summary>The names of the item's values, if it is an event.</summary>
    public IEnumerable<string> Names(object item)
    {
        try
        {
            return TryLoad(item) ? [.. _payload.Pairs().Select(pair => $"{_payload.Section}.{pair.Key}")] : [];
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            return [];
        }
    }

    private bool TryLoad(object item)
    {
        if (item == _loaded)
        {
            return _hasXml;
        }

        _loaded = item;
        _hasXml = false;
        if (ValueText.Unwrap(PSObject.AsPSObject(item).Methods["ToXml"]?.Invoke()) is not string xml)
        {
            return false;
        }

        try
        {
            XmlTextLoader.Load(_tree, xml);
        }
        catch (Exception error) when (error is XmlException or InvalidDataException)
        {
            throw new RuntimeException($"The event's XML cannot be read. {error.Message}", error);
        }

        _payload.Load();
        return _hasXml = true;
    }
}
