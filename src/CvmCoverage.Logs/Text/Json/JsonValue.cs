using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Text;

/// <summary>One value of a text that <see cref="JsonScanner"/> has scanned. The default one does not exist.</summary>
internal readonly ref struct JsonValue(ReadOnlySpan<byte> text, JsonToken[] tokens, int number)
{
    private readonly ReadOnlySpan<byte> _text = text;

    public bool Exists => tokens is not null;

    /// <summary>The number of its token.</summary>
    public int Number => number;

    public JsonKind Kind => tokens[number].Kind;

    public bool IsString => Kind is JsonKind.String or JsonKind.EscapedString;

    /// <summary>The value as it is written; a string without its quotes.</summary>
    public ReadOnlySpan<byte> Written
    {
        [MethodImpl(Hot.Inline)]
        get => _text[tokens[number].Start..tokens[number].End];
    }

    /// <summary>The value of the name that this is.</summary>
    public JsonValue Value => new(_text, tokens, number + 1);

    /// <summary>A string's text.</summary>
    public ReadOnlySpan<byte> Decoded => Kind == JsonKind.String ? Written : DecodeEscapes();

    /// <summary>Goes through an array's values, or an object's names.</summary>
    public Enumerator GetEnumerator() => new(_text, tokens, number);

    public override string ToString() => Encoding.UTF8.GetString(IsString ? Decoded : Written);

    /// <summary>
    /// Finds a name in an object: as it is spelt, else in any case, else as a dotted path. The last of several equal
    /// names wins, as in JavaScript. The result is the name, whose <see cref="Value"/> is the value.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public JsonValue Find(ReadOnlySpan<byte> name)
    {
        if (Kind != JsonKind.Object)
        {
            return default;
        }

        int exact = 0;
        for (int at = number + 1; at < tokens[number].Next; at = tokens[at + 1].Next)
        {
            ref JsonToken key = ref tokens[at];
            bool mayMatch = key.Kind != JsonKind.String
                || (key.End - key.Start == name.Length && (name.IsEmpty || _text[key.Start] == name[0]));
            if (mayMatch && new JsonValue(_text, tokens, at).Decoded.SequenceEqual(name))
            {
                exact = at;
            }
        }

        return exact > 0 ? new JsonValue(_text, tokens, exact) : FindLoosely(name);
    }

    /// <summary>
    /// Appends the text of the value of the name that this is, if it has one: a string, or journald's MESSAGE, which
    /// is an array of bytes when it holds a control character.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public bool TryAppendText(TextBuffer target)
    {
        JsonValue value = Value;
        if (value.Kind == JsonKind.EscapedString)
        {
            Escapes.AppendDecoded(target, value.Written, mendsHalves: true);
        }
        else if (value.Kind == JsonKind.String)
        {
            target.Append(value.Written);
        }

        return value.IsString
            || (value.Kind == JsonKind.Array && Written.SequenceEqual("MESSAGE"u8) && value.TryAppendBytes(target));
    }

    private bool TryAppendBytes(TextBuffer target)
    {
        List<byte> bytes = [];
        foreach (JsonValue element in this)
        {
            ReadOnlySpan<byte> digits = element.Written;
            int value = 0;
            for (int at = 0; at < digits.Length && value <= byte.MaxValue; at++)
            {
                value = AsciiText.IsDigit(digits[at]) ? (10 * value) + digits[at] - '0' : int.MaxValue;
            }

            if (element.Kind != JsonKind.Number || value > byte.MaxValue)
            {
                return false;
            }

            bytes.Add((byte)value);
        }

        target.Append(Encoding.UTF8.GetString(bytes.ToArray()));
        return true;
    }

    [MethodImpl(Hot.Path)]
    private JsonValue FindLoosely(ReadOnlySpan<byte> name)
    {
        JsonValue own = default, nested = default;
        foreach (JsonValue key in this)
        {
            int length = key.Decoded.Length;
            bool fits = length == name.Length || name.At(length) == '.';
            if (!fits || !AsciiText.IsSameName(key.Decoded, name[..length]))
            {
                continue;
            }

            if (length == name.Length)
            {
                own = key;
            }
            else if (key.Value.Find(name[(length + 1)..]) is { Exists: true } inner)
            {
                nested = inner;
            }
        }

        return own.Exists ? own : nested;
    }

    private ReadOnlySpan<byte> DecodeEscapes()
    {
        var decoded = new TextBuffer();
        Escapes.AppendDecoded(decoded, Written, mendsHalves: true);
        return decoded.Text;
    }

    internal ref struct Enumerator(ReadOnlySpan<byte> text, JsonToken[] tokens, int parent)
    {
        private readonly ReadOnlySpan<byte> _text = text;
        private int _next = parent + 1;
        private int _current;

        public readonly JsonValue Current => new(_text, tokens, _current);

        [MethodImpl(Hot.Inline)]
        public bool MoveNext()
        {
            if (_next >= tokens[parent].Next)
            {
                return false;
            }

            _current = _next;
            _next = tokens[tokens[parent].Kind == JsonKind.Object ? _current + 1 : _current].Next;
            return true;
        }
    }
}
