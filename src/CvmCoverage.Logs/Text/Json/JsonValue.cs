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
    public ReadOnlySpan<byte> Decoded
    {
        [MethodImpl(Hot.Inline)]
        get => Kind == JsonKind.String ? Written : Decode(Written);
    }

    /// <summary>Goes through an array's values, or an object's names.</summary>
    public Enumerator GetEnumerator() => new(_text, tokens, number);

    public override string ToString() => Encoding.UTF8.GetString(IsString ? Decoded : Written);

    /// <summary>
    /// Finds a name in an object: as it is spelt, else in any case, else as a dotted path. The last of several equal
    /// names wins, as in JavaScript. The result is the name, whose <see cref="Value"/> is the value.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public JsonValue Find(ReadOnlySpan<byte> name) =>
        NumberOf(name, number) is var found and > 0 ? new JsonValue(_text, tokens, found) : default;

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

    // Returns the number of the name's token, or 0.
    [MethodImpl(Hot.Path)]
    private int NumberOf(ReadOnlySpan<byte> name, int parent)
    {
        JsonToken[] all = tokens;
        int end = all[parent].Kind == JsonKind.Object ? all[parent].Next : 0;
        int exact = 0;
        int own = 0;
        int nested = 0;
        for (int at = parent + 1; at < end; at = all[at + 1].Next)
        {
            ReadOnlySpan<byte> key = _text[all[at].Start..all[at].End];
            if (all[at].Kind == JsonKind.EscapedString)
            {
                key = Decode(key);
            }

            bool fits = (key.Length == name.Length || name.At(key.Length) == '.') && MayBeSame(key.At(0), name.At(0));
            bool isExact = fits && name.StartsWith(key);
            if (!isExact && !(fits && AsciiText.IsSameName(key, name[..key.Length])))
            {
                continue;
            }

            if (key.Length == name.Length && isExact)
            {
                exact = at;
            }
            else if (key.Length == name.Length)
            {
                own = at;
            }
            else if (NumberOf(name[(key.Length + 1)..], at + 1) is var inner and > 0)
            {
                nested = inner;
            }
        }

        if (exact > 0)
        {
            return exact;
        }

        return own > 0 ? own : nested;
    }

    // A name may be empty, and letters beyond ASCII have their case in other bits.
    [MethodImpl(Hot.Inline)]
    private static bool MayBeSame(byte first, byte other) => (first | 0x20) == (other | 0x20) || first is 0 or >= 0x80;

    [MethodImpl(Hot.Aside)]
    private static ReadOnlySpan<byte> Decode(ReadOnlySpan<byte> written)
    {
        var decoded = new TextBuffer();
        Escapes.AppendDecoded(decoded, written, mendsHalves: true);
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
