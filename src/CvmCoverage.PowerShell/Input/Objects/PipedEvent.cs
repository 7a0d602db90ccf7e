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
