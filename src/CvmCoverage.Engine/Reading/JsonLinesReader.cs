#if NET
using System.Text.Json;
#endif
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

#if NET
/// <summary>One JSON object on each line. A dotted name reaches into nested objects.</summary>
internal sealed class JsonLinesReader : FieldReader
{
    private readonly TextSource _source;
    private readonly LineReader _lines;
    private JsonElement _record;

    private JsonLinesReader(TextSource source, PropertyLedger wanted)
        : base(wanted) => (_source, _lines) = (source, new LineReader(source));

    public override long LineNumber => _lines.LineNumber;

    public override IEnumerable<string> FieldNames => _record.ValueKind == JsonValueKind.Object ? DottedNames(_record, prefix: "") : [];

    public static FieldReader Open(TextSource source, PropertyLedger wanted) => new JsonLinesReader(source, wanted);

    public override bool Read()
    {
        while (_lines.Read())
        {
            if (_lines.Line.ContainsAnyExcept((byte)' ', (byte)'\t'))
            {
                return true;
            }
        }

        return false;
    }

    public override void AppendField(TextBuffer target, int position)
    {
        if (Wanted.Names[position] is not { } name)
        {
            return;
        }

        if (Find(_record, name) is { } value)
        {
            Wanted.Found(position);
            Append(target, name, value, nested: Wanted.Names.Count > 1);
        }
        else if (Wanted.WantsOffer)
        {
            Wanted.Offer(FieldNames);
        }
    }

    public override object ToObject() => Plain(_record)!;

    protected override bool TryParse()
    {
        ReadOnlySpan<byte> line = _source.Decode(_lines.Line);
        try
        {
            var json = new Utf8JsonReader(line);
            _record = JsonElement.ParseValue(ref json);
            _ = json.Read(); // It throws if anything follows the value.

            // Half of a surrogate pair passes the parser, and throws only when its string is read.
            if (line.IndexOf(@"\ud"u8) >= 0 || line.IndexOf(@"\uD"u8) >= 0)
            {
                _ = Plain(_record);
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return Reject("it is not valid JSON");
        }

        return _record.ValueKind == JsonValueKind.Object || Reject("it is not a JSON object");
    }

    // A name that has a dot in it comes before a nested one, and the last of several equal names wins, as in JavaScript.
    private static JsonElement? Find(JsonElement parent, string name)
    {
        if (parent.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        if (parent.TryGetProperty(name, out JsonElement exact))
        {
            return exact;
        }

        JsonElement? own = null, nested = null;
        foreach (JsonProperty property in parent.EnumerateObject())
        {
            string key = property.Name;
            if (name.StartsWith(key, StringComparison.OrdinalIgnoreCase))
            {
                own = name.Length == key.Length ? property.Value : own;
                nested = name.Length > key.Length && name[key.Length] == '.' ? Find(property.Value, name[(key.Length + 1)..]) ?? nested : nested;
            }
        }

        return own ?? nested;
    }

    private static IEnumerable<string> DottedNames(JsonElement parent, string prefix) => parent.EnumerateObject().SelectMany(property =>
        property.Value.ValueKind == JsonValueKind.Object ? DottedNames(property.Value, $"{prefix}{property.Name}.") : [prefix + property.Name]);

    private static void Append(TextBuffer target, string name, JsonElement value, bool nested)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Array:
                Parts.AppendList(target, [.. value.EnumerateArray()], nested, (element, inner) => Append(target, name, element, inner));
                break;
            case JsonValueKind.Object:
                throw new CoverageException(
                    Fault.ValueHasNoText,
                    $"The property {Printable.Quote(name)} holds an object. Name a field inside it, or use a script block. "
                        + $"It has: {Printable.List(DottedNames(value, name + "."))}.");
            default:
                object? plain = Plain(value);
                target.Append(plain is IFormattable number ? InvariantText.Of(number) : plain?.ToString() ?? "");
                break;
        }
    }

    private static object? Plain(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().Select(property => KeyValuePair.Create(property.Name, Plain(property.Value))).ToList(),
        JsonValueKind.Array => value.EnumerateArray().Select(Plain).ToArray(),
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Number when value.TryGetInt64(out long whole) => whole,

        // A longer whole number is an id, and a double would round its neighbours to the same class.
        JsonValueKind.Number when !value.GetRawText().AsSpan().ContainsAny(".eE") => value.GetRawText(),
        JsonValueKind.Number => value.TryGetDouble(out double real) && double.IsFinite(real) ? real : value.GetRawText(),
        JsonValueKind.Null => null,
        _ => value.GetBoolean(),
    };
}
#else
/// <summary>.NET Framework has no JSON parser that the module could use without shipping one.</summary>
internal static class JsonLinesReader
{
    public static FieldReader Open(TextSource source, PropertyLedger wanted) => throw new CoverageException(
        Fault.UnsupportedFormat,
        "Reading JSON Lines by path needs PowerShell 7. "
            + "Here, use: Get-Content <file> | ForEach-Object { $_ | ConvertFrom-Json } | Measure-StreamCoverage <property>");
}
#endif
