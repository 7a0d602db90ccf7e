using System.Globalization;
using System.Runtime.CompilerServices;
using CvmCoverage.Platform;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>The events in a block of whole chunks, with the properties that Get-WinEvent gives them.</summary>
internal sealed class EventReader : FieldReader
{
    /// <summary>What makes an event's class when nothing else is asked for.</summary>
    public static readonly string[] UsualProperties = ["ProviderName", "Id"];

    private readonly XmlTree _tree = new();
    private readonly BinXmlLoader _loader;
    private readonly EventPayload _payload;
    private readonly SystemProperty?[] _systemProperties;
    private readonly PayloadName?[] _payloadNames;
    private ChunkWalk? _opened;
    private XmlPlace? _system;
    private bool _hasPayload;

    private EventReader(PropertyLedger wanted)
        : base(wanted)
    {
        (_loader, _payload) = (new BinXmlLoader(_tree), new EventPayload(_tree));
        _systemProperties = [.. wanted.Names.Select(name => SystemProperty.Named(name ?? ""))];
        _payloadNames = [.. wanted.Names.Select(EventPayload.NameOf)];
    }

    public override int LinesConsumed => 0;

    public override IEnumerable<string> FieldNames => SystemProperty.All
        .Select(property => property.Name)
        .Concat(_system is null ? [] : Payload().Pairs().Select(pair => $"{_payload.Section}.{pair.Key}"));

    private ReadOnlySpan<byte> Chunk
    {
        [MethodImpl(Hot.Inline)]
        get => new(Block.Bytes, Consumed, ChunkHeader.ChunkSize);
    }

    public static RecordFormat Format(IReadOnlyList<string?> wanted)
    {
        foreach (string name in wanted.OfType<string>())
        {
            RequireInFile(name);
        }

        return new RecordFormat(
            "a Windows event log",
            ledger => new EventReader(wanted.Count > 0 ? ledger : new PropertyLedger(UsualProperties)));
    }

    public override void Open(Block block, object? context)
    {
        base.Open(block, context);
        _loader.Forget();
        _opened = null;
    }

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        for (; Consumed < Block.Length; Consumed += ChunkHeader.ChunkSize)
        {
            ChunkWalk walk = _opened ?? new ChunkWalk(new ChunkHeader(Chunk));
            if (walk.TryNext(Chunk, out RecordPlace record))
            {
                (_opened, Place) = (walk, record with { Start = Consumed + record.Start });
                return true;
            }

            walk.Conclude(Chunk, Findings);
            _opened = null;
        }

        return false;
    }

    [MethodImpl(Hot.Path)]
    public override void AppendField(TextBuffer target, int position)
    {
        if (_systemProperties[position] is { } property)
        {
            Wanted.Found(position);
            property.Append(target, _tree, _system!.Value);
        }
        else if (Properties[position] is not null)
        {
            bool isNested = _payloadNames.Length > 1;
            Record(position, _payloadNames[position] is { } name && Payload().TryAppend(target, name, isNested));
        }
    }

    public override object ToObject()
    {
        List<KeyValuePair<string, object?>> pairs =
            [.. SystemProperty.All.Select(each => new KeyValuePair<string, object?>(each.Name, ValueOf(each)))];
        List<KeyValuePair<string, object?>> values = Payload().Pairs();
        pairs.Add(new(_payload.Section, values));
        return pairs;
    }

    /// <summary>
    /// The file has no message, so an example is the time, the id, the event's own values and its provider.
    /// </summary>
    public override string ExampleAt(RecordPlace place)
    {
        if (!TryLoad(place))
        {
            return "";
        }

        object?[] heading = [.. SystemProperty.All.Take(3).Select(ValueOf)];
        string start = string.Format(CultureInfo.InvariantCulture, "{0:yyyy-MM-dd HH:mm:ss} {2}", heading);
        IEnumerable<string> values = Payload().Pairs().Select(pair => $"{pair.Key}={Show(pair.Value)}");
        return Parts.Cut(string.Join(" ", values.Prepend(start).Append($"({heading[1]})")));
    }

    [MethodImpl(Hot.Path)]
    protected override bool TryParse()
    {
        if (TryLoad(Place))
        {
            return true;
        }

        ChunkWalk walk = _opened!.Value;
        walk.Lose();
        _opened = walk;
        return false;
    }

    private static string Show(object? value) => value is object?[] list ? string.Join(",", list) : $"{value}";

    private static void RequireInFile(string name)
    {
        const string Values = "EventData.<name>, such as EventData.TargetUserName or EventData.0";
        string? instead = name.ToUpperInvariant() switch
        {
            "MESSAGE" => $"ProviderName, Id for the kind of message, and {Values}, for what is in it",
            "PROPERTIES" or "EVENTDATA" or "USERDATA" => Values,
            "LEVELDISPLAYNAME" => "Level (1 is critical, 2 error, 3 warning and 4 information)",
            "TASKDISPLAYNAME" => "Task",
            "OPCODEDISPLAYNAME" => "Opcode",
            "KEYWORDSDISPLAYNAMES" => "Keywords",
            _ => null,
        };
        if (instead is not null)
        {
            throw new CoverageException(
                Fault.PropertyNotFound,
                $"The events of an .evtx file have no value {Printable.Quote(name)}. Use {instead}. "
                    + "Or on Windows, pipe in Get-WinEvent -Path.");
        }
    }

    private object? ValueOf(SystemProperty property) => property.ValueOf(_tree, _system!.Value);

    [MethodImpl(Hot.Path)]
    private bool TryLoad(RecordPlace place)
    {
        (_system, _hasPayload) = (null, false);
        if (_loader.TryLoad(Block.Bytes, place) && _tree.Find(_tree.Top, NodeKind.Element, "Event") is { } root)
        {
            _system = _tree.Find(root, NodeKind.Element, "System");
        }

        return _system is not null;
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
