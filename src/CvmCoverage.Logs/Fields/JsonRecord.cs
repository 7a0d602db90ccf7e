using System.Runtime.CompilerServices;

namespace CvmCoverage.Fields;

/// <summary>The fields of one JSON object.</summary>
/// <param name="prefix">
/// The path of the array that holds the object, with its last dot, which a name may start with.
/// </param>
internal sealed class JsonRecord(RuleBook rules, byte[]? prefix = null) : IFields
{
    private const int DepthOfRoles = 2;

    private readonly FieldRoles _roles = new(rules);
    private ByteRange _text;

    public JsonScanner Scanner { get; } = new();

    public IEnumerable<string> Names => JsonFields.DottedNames(Root, prefix: "");

    public Scale LevelScale => _roles.Scale;

    private JsonValue Root
    {
        [MethodImpl(Hot.Inline)]
        get => Scanner.Root(_text.Text);
    }

    /// <summary>Scans a text, and tells whether it is one object and nothing else.</summary>
    [MethodImpl(Hot.Path)]
    public bool TryLoad(ByteRange text)
    {
        ReadOnlySpan<byte> json = text.Text;
        Adopt(text);
        return json.At(JsonScanner.SkipSpace(json, 0)) == '{'
            && Scanner.Scan(json) is var end and not JsonScanner.Failed
            && JsonScanner.SkipSpace(json, end) == json.Length;
    }

    /// <summary>Takes the text that <see cref="Scanner"/> has scanned.</summary>
    [MethodImpl(Hot.Inline)]
    public void Adopt(ByteRange text)
    {
        _text = text;
        _roles.Forget();
    }

    [MethodImpl(Hot.Path)]
    public bool TryAppend(TextBuffer target, FieldName name, bool nested)
    {
        bool hasPrefix = prefix is not null && AsciiText.StartsIgnoringCase(name.Utf8, prefix);
        if (!hasPrefix && Scanner.TryFindPlain(_text.Text, name.Utf8, out ReadOnlySpan<byte> plain))
        {
            target.Append(plain);
            return true;
        }

        return (hasPrefix && TryAppend(target, name, prefix!.Length, nested))
            || TryAppend(target, name, skip: 0, nested);
    }

    /// <param name="skip">How many of the name's first bytes lead to this object.</param>
    [MethodImpl(Hot.Path)]
    public bool TryAppend(TextBuffer target, FieldName name, int skip, bool nested)
    {
        JsonValue found = Root.Find(new ReadOnlySpan<byte>(name.Utf8, skip, name.Utf8.Length - skip));
        if (!found.Exists || found.TryAppendText(target))
        {
            return found.Exists;
        }

        if (!name.IsHolder)
        {
            JsonFields.Append(target, name.Text, found.Value, nested);
        }

        return !name.IsHolder;
    }

    [MethodImpl(Hot.Path)]
    public bool TryAppend(TextBuffer target, FieldRole role)
    {
        if (role == FieldRole.Traces)
        {
            return TryAppendTraces(target);
        }

        if (_roles.Begin())
        {
            FindRoles(Root, depth: 0, Container.None);
        }

        if (_roles[role] is not (var token and not FieldRoles.Absent))
        {
            return false;
        }

        JsonValue name = Scanner.At(_text.Text, token);
        if (!name.TryAppendText(target))
        {
            target.Append(name.Value.Kind == JsonKind.Number ? name.Value.Written : default);
        }

        return true;
    }

    public object? ToObject() => JsonFields.ToObject(Root);

    [MethodImpl(Hot.Path)]
    private void FindRoles(JsonValue parent, int depth, Container container)
    {
        foreach (JsonValue name in parent)
        {
            JsonValue value = name.Value;
            if (value.Kind != JsonKind.Object)
            {
                bool hasText = value.Kind <= JsonKind.Number && !value.Written.IsEmpty
                    && (value.Kind != JsonKind.Array || name.Written.SequenceEqual("MESSAGE"u8));
                _roles.Offer(hasText ? name.Written : default, name.Number, depth, container);
            }
            else if (depth < DepthOfRoles && rules.Fields.Containers[name.Written] is var inner and not Container.None)
            {
                FindRoles(value, depth + 1, inner);
            }
            else if (rules.Fields[name.Written].Role == FieldRole.Time && value.GetEnumerator().MoveNext())
            {
                // MongoDB's {"$date": ...} and Log4j's {"epochSecond": ...}
                _roles.Offer(name.Written, value.Number + 1, depth);
            }
        }
    }

    private bool IsTraceLines(JsonValue name) => rules.Fields[name.Written].Role == FieldRole.TraceLines;

    [MethodImpl(Hot.Path)]
    private bool TryAppendTraces(TextBuffer target)
    {
        int start = target.Length;
        for (int token = 0; token < Scanner.Count; token++)
        {
            JsonValue value = Scanner.At(_text.Text, token);
            if (value.Kind == JsonKind.EscapedString && value.Written.IndexOf(@"\n"u8) >= 0)
            {
                target.Append((byte)'\n');
                Escapes.AppendDecoded(target, value.Written, mendsHalves: true);
            }
            else if (value.Kind == JsonKind.Array && token > 0 && IsTraceLines(Scanner.At(_text.Text, token - 1)))
            {
                foreach (JsonValue line in value)
                {
                    target.Append((byte)'\n');
                    target.Append(line.IsString ? line.Decoded : default);
                }
            }
        }

        return target.Length > start;
    }
}
