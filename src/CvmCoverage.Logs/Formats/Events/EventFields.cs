using System.Globalization;
using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>The event that a tree holds, with the properties that Get-WinEvent gives it.</summary>
internal sealed class EventFields : IFields
{
    /// <summary>What makes an event's class when nothing else is asked for.</summary>
    public static readonly PropertyLedger Usual = new(["ProviderName", "Id"]);

    private const string Values = "EventData.<name>, such as EventData.TargetUserName or EventData.0";

    private static readonly Dictionary<string, string> Instead = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Properties"] = Values,
        ["EventData"] = Values,
        ["UserData"] = Values,
        ["LevelDisplayName"] = "Level (1 is critical, 2 error, 3 warning and 4 information), or add -Entry",
        ["TaskDisplayName"] = "Task",
        ["OpcodeDisplayName"] = "Opcode",
        ["KeywordsDisplayNames"] = "Keywords",
        ["Message"] = $"ProviderName, Id for the kind of message, and {Values}, for what is in it",
    };

    private readonly EventPayload _payload;
    private XmlPlace _root;
    private XmlPlace _system;
    private bool _hasPayload;

    public EventFields() => _payload = new EventPayload(Tree);

    public XmlTree Tree { get; } = new();

    public Scale LevelScale => Scale.Event;

    public IEnumerable<string> Names => SystemProperty.All
        .Select(property => property.Name)
        .Concat(Message is null ? [] : ["Message"])
        .Concat(Payload().Pairs().Select(pair => $"{_payload.Section}.{pair.Key}"));

    // Only an event that was collected or exported with its text has one.
    private XmlPlace? Message => Tree.Find(_root, NodeKind.Element, "RenderingInfo") is { } rendering
        ? Tree.Find(rendering, NodeKind.Element, "Message")
        : null;

    /// <summary>What to use for a property that Windows makes from the provider's DLLs, after a space.</summary>
    public static string AdviceOn(FieldName missing) => Instead.TryGetValue(missing.Text, out string? instead)
        ? $" The file has no value {Printable.Quote(missing.Text)}. Use {instead}. Or on Windows, pipe in Get-WinEvent "
            + "-Path."
        : "";

    /// <summary>A <see cref="SystemProperty"/>, a <see cref="PayloadName"/>, or else the name itself.</summary>
    public static object MeaningOf(FieldName name) =>
        name.OfEvent ??= SystemProperty.Named(name.Text) ?? EventPayload.NameOf(name.Text) ?? (object)name;

    [MethodImpl(Hot.Path)]
    public static ReadOnlySpan<byte> UsualClass(IFields fields, TextBuffer target)
    {
        fields.TryAppend(target.Clear(), Usual.Fields[0]!, nested: true);
        target.Append(Parts.Separator);
        fields.TryAppend(target, Usual.Fields[1]!, nested: true);
        return target.Text;
    }

    /// <summary>Takes up the event that the tree has just been loaded with, if it is one.</summary>
    [MethodImpl(Hot.Path)]
    public bool TryAdopt()
    {
        _hasPayload = false;
        if (Tree.Find(Tree.Top, NodeKind.Element, "Event") is not { } root
            || Tree.Find(root, NodeKind.Element, "System") is not { } system)
        {
            return false;
        }

        _root = root;
        _system = system;
        return true;
    }

    [MethodImpl(Hot.Path)]
    public bool TryAppend(TextBuffer target, FieldName name, bool nested)
    {
        if (MeaningOf(name) is SystemProperty property)
        {
            property.Append(target, Tree, _system);
            return true;
        }

        return MeaningOf(name) is PayloadName payload
            ? Payload().TryAppend(target, payload, nested)
            : name.OfEntry == EntryProperty.Message && TryAppendMessage(target);
    }

    [MethodImpl(Hot.Path)]
    public bool TryAppend(TextBuffer target, FieldRole role)
    {
        int start = target.Length;
        switch (role)
        {
            case FieldRole.Level:
                SystemProperty.Level.Append(target, Tree, _system);
                break;
            case FieldRole.Message when !TryAppendMessage(target):
                target.Append(string.Join(" ", ValueTexts()));
                break;
            case FieldRole.Traces:
                foreach (string value in Payload().Pairs().Select(pair => Show(pair.Value))
                    .Where(text => text.Contains("\n")))
                {
                    target.Append("\n" + value);
                }

                break;
        }

        return target.Length > start;
    }

    [MethodImpl(Hot.Path)]
    public long Time(TextBuffer scratch, Clock clock, StampReader stamps)
    {
        if (SystemProperty.TimeCreated.PlaceIn(Tree, _system) is not { } place)
        {
            return Instant.None;
        }

        if (Tree.SoleValue(place) is { Type: XmlType.FileTime, Length: 8 } value)
        {
            return XmlText.TicksOf(Tree.Bytes.AsSpan(value.Start, value.Length));
        }

        Tree.AppendText(scratch.Clear(), place);
        clock.IsUtc = true;
        return clock.Of(stamps.OfValue(scratch.Text));
    }

    public object ToObject()
    {
        List<KeyValuePair<string, object?>> pairs =
            [.. SystemProperty.All.Select(each => new KeyValuePair<string, object?>(each.Name, ValueOf(each)))];
        if (new TextBuffer() is var message && TryAppendMessage(message))
        {
            pairs.Add(new("Message", message.ToString()));
        }

        List<KeyValuePair<string, object?>> values = Payload().Pairs();
        pairs.Add(new(_payload.Section, values));
        return pairs;
    }

    /// <summary>The time, the id, the message or else the event's own values, and its provider.</summary>
    public string Describe()
    {
        object?[] heading = [.. SystemProperty.All.Take(3).Select(ValueOf)];
        string start = string.Format(CultureInfo.InvariantCulture, "{0:yyyy-MM-dd HH:mm:ss} {2}", heading);
        IEnumerable<string> values = new TextBuffer() is var message && TryAppendMessage(message)
            ? [message.ToString()]
            : ValueTexts();
        return string.Join(" ", values.Prepend(start).Append($"({heading[1]})"));
    }

    private static string Show(object? value) => value is object?[] list ? string.Join(",", list) : $"{value}";

    private IEnumerable<string> ValueTexts() => Payload().Pairs().Select(pair => $"{pair.Key}={Show(pair.Value)}");

    private object? ValueOf(SystemProperty property) => property.ValueOf(Tree, _system);

    private bool TryAppendMessage(TextBuffer target)
    {
        if (Message is { } message)
        {
            Tree.AppendText(target, message);
        }

        return Message is not null;
    }

    private EventPayload Payload()
    {
        if (!_hasPayload)
        {
            _payload.Load();
            _hasPayload = true;
        }

        return _payload;
    }
}
