using System.Runtime.CompilerServices;

namespace CvmCoverage.Text;

internal enum JsonKind : byte
{
    Object,
    Array,
    String,

    /// <summary>A string with a backslash in it.</summary>
    EscapedString,

    /// <summary>NaN and the infinities too, which Python and others write.</summary>
    Number,
    True,
    False,
    Null,
}

/// <summary>A value or a name. A string's text is without its quotes.</summary>
/// <param name="Next">The number of the first token that is not inside this one.</param>
internal record struct JsonToken(JsonKind Kind, int Start, int End, int Next);

/// <summary>
/// Checks a JSON value (RFC 8259) in UTF-8, and lists its tokens in order, for <see cref="JsonValue"/>.
/// </summary>
/// <param name="allowsHalves">
/// A string may have half of a surrogate pair, as the RFC allows. The frozen rules of -Template take such a line for
/// text.
/// </param>
internal sealed class JsonScanner(bool allowsHalves = true)
{
    public const int Failed = -1;

    private const int DepthLimit = 64;

    private JsonToken[] _tokens = new JsonToken[128];
    private int _count;

    // The value is an object with no object or array in it, so its tokens are names and values by turns.
    private bool _isFlat;
    private bool _isTooDeep;

    /// <summary>Where the last scan failed. At the end of the text, more of it might have helped.</summary>
    public int FailedAt { get; private set; }

    /// <summary>Why the last scan failed, as the end of a sentence.</summary>
    public string Problem =>
        _isTooDeep ? $"it is nested deeper than the limit of {DepthLimit} levels" : "it is not valid JSON";

    /// <summary>Returns where the value that starts the text ends, or <see cref="Failed"/>.</summary>
    [MethodImpl(Hot.Path)]
    public int Scan(ReadOnlySpan<byte> text)
    {
        _count = 0;
        _isFlat = false;
        _isTooDeep = false;
        return Value(text, SkipSpace(text, 0), depth: 0);
    }

    /// <summary>How many tokens the value that was scanned last has.</summary>
    public int Count => _count;

    public JsonValue At(ReadOnlySpan<byte> text, int token) => new(text, _tokens, token);

    /// <summary>The value that was scanned last, from the same text.</summary>
    public JsonValue Root(ReadOnlySpan<byte> text) => new(text, _tokens, 0);

    /// <summary>
    /// A short cut to what <see cref="JsonValue.Find"/> gives most often: a string with no escapes, under exactly this
    /// name, in a flat object. False says only that the long way must be taken.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool TryFindPlain(ReadOnlySpan<byte> text, ReadOnlySpan<byte> name, out ReadOnlySpan<byte> value)
    {
        value = default;
        JsonToken[] tokens = _tokens;
        for (int at = _isFlat ? _count - 2 : 0; at > 0 && tokens[at].Kind == JsonKind.String; at -= 2)
        {
            ReadOnlySpan<byte> key = text[tokens[at].Start..tokens[at].End];
            if (key.Length == name.Length && key.SequenceEqual(name))
            {
                value = text[tokens[at + 1].Start..tokens[at + 1].End];
                return tokens[at + 1].Kind == JsonKind.String;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Inline)]
    public static int SkipSpace(ReadOnlySpan<byte> text, int at)
    {
        while (text.At(at) is <= (byte)' ' and ((byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t'))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(Hot.Inline)]
    private int Value(ReadOnlySpan<byte> text, int at, int depth) => (char)text.At(at) switch
    {
        '"' => String(text, at),
        '{' => Container(text, at, depth + 1, JsonKind.Object),
        '[' => Container(text, at, depth + 1, JsonKind.Array),
        't' => Word(text, at, "true"u8, JsonKind.True),
        'f' => Word(text, at, "false"u8, JsonKind.False),
        'n' => Word(text, at, "null"u8, JsonKind.Null),
        'N' => Word(text, at, "NaN"u8, JsonKind.Number),
        'I' => Word(text, at, "Infinity"u8, JsonKind.Number),
        '-' when text.At(at + 1) == 'I' => Word(text, at, "-Infinity"u8, JsonKind.Number),
        _ => Number(text, at),
    };

    [MethodImpl(Hot.Path)]
    private int Container(ReadOnlySpan<byte> text, int start, int depth, JsonKind kind)
    {
        if (depth > DepthLimit)
        {
            _isTooDeep = true;
            return Fail(start);
        }

        _isFlat = depth == 1 && kind == JsonKind.Object;
        int token = _count;
        Add(kind, start, start);
        char close = kind == JsonKind.Object ? '}' : ']';
        int at = SkipSpace(text, start + 1);
        if (kind == JsonKind.Object)
        {
            at = PlainMembers.Take(text, at, _tokens, ref _count);
        }

        bool hasMore = text.At(at) != close;
        while (hasMore)
        {
            if (kind == JsonKind.Object && (at = Name(text, at)) == Failed)
            {
                return Failed;
            }

            if ((at = Value(text, at, depth)) == Failed)
            {
                return Failed;
            }

            at = SkipSpace(text, at);
            hasMore = text.At(at) == ',';
            if (hasMore)
            {
                at = SkipSpace(text, at + 1);
            }
        }

        _tokens[token] = new JsonToken(kind, start, at + 1, _count);
        return text.At(at) == close ? at + 1 : Fail(at);
    }

    // Returns where the name's value starts.
    [MethodImpl(Hot.Inline)]
    private int Name(ReadOnlySpan<byte> text, int at)
    {
        if ((at = text.At(at) == '"' ? String(text, at) : Fail(at)) == Failed)
        {
            return Failed;
        }

        at = SkipSpace(text, at);
        return text.At(at) == ':' ? SkipSpace(text, at + 1) : Fail(at);
    }

    [MethodImpl(Hot.Inline)]
    private int String(ReadOnlySpan<byte> text, int quote)
    {
        int end = ByteSearch.QuoteOrEscape(text, quote + 1);
        return text.At(end) == '"' ? Add(JsonKind.String, quote + 1, end) + 1 : EscapedString(text, quote, end);
    }

    [MethodImpl(Hot.Path)]
    private int EscapedString(ReadOnlySpan<byte> text, int quote, int at)
    {
        while (text.At(at) == '\\')
        {
            int length = Escapes.Read(text[at..], out _);
            if (length == 0 && allowsHalves && Escapes.StartsWithHalf(text[at..]))
            {
                length = Escapes.UnitLength;
            }

            if (length == 0)
            {
                bool isNearEnd = text.Length - at < Escapes.LongestLength;
                bool mayBeCut = isNearEnd && AsciiText.EndOfLine(text, at) == text.Length;
                return Fail(mayBeCut ? text.Length : at);
            }

            at = ByteSearch.QuoteOrEscape(text, at + length);
        }

        return text.At(at) == '"' ? Add(JsonKind.EscapedString, quote + 1, at) + 1 : Fail(at);
    }

    [MethodImpl(Hot.Inline)]
    private int Number(ReadOnlySpan<byte> text, int start)
    {
        int at = text.At(start) == '-' ? start + 1 : start;
        at = text.At(at) == '0' ? at + 1 : Digits(text, at);
        if (at != Failed && text.At(at) == '.')
        {
            at = Digits(text, at + 1);
        }

        if (at != Failed && (char)text.At(at) is 'e' or 'E')
        {
            at = Digits(text, (char)text.At(at + 1) is '+' or '-' ? at + 2 : at + 1);
        }

        return at == Failed ? Failed : Add(JsonKind.Number, start, at);
    }

    [MethodImpl(Hot.Inline)]
    private int Digits(ReadOnlySpan<byte> text, int at) =>
        AsciiText.IsDigit(text.At(at)) ? AsciiText.SkipDigits(text, at) : Fail(at);

    [MethodImpl(Hot.Path)]
    private int Word(ReadOnlySpan<byte> text, int at, ReadOnlySpan<byte> word, JsonKind kind)
    {
        if (text[at..].StartsWith(word))
        {
            return Add(kind, at, at + word.Length);
        }

        return Fail(word.StartsWith(text[at..]) ? text.Length : at);
    }

    [MethodImpl(Hot.Inline)]
    private int Add(JsonKind kind, int start, int end)
    {
        if (_count == _tokens.Length)
        {
            Grow();
        }

        _tokens[_count] = new JsonToken(kind, start, end, ++_count);
        return end;
    }

    [MethodImpl(Hot.Aside)]
    private void Grow() => System.Array.Resize(ref _tokens, 2 * _count);

    private int Fail(int at)
    {
        FailedAt = at;
        return Failed;
    }
}
