using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>The object that zap, Monolog and others write after a message. It may go on in the lines below.</summary>
/// <param name="sortsNames">The order of an object's members is no news.</param>
internal sealed class TrailingJson(bool sortsNames)
{
    // Sorting is by insertion, so an object with more members stays as it is.
    private const int MostSorted = 200;

    private readonly List<(int Start, int End)> _names = [];
    private readonly TextBuffer _text = new();

    /// <summary>Where it starts, or -1.</summary>
    [MethodImpl(Hot.Path)]
    public static int Start(ReadOnlySpan<byte> message)
    {
        for (int at = 0, found; (found = message[at..].IndexOf((byte)'{')) >= 0;)
        {
            int open = at + found;
            bool isObject = open > 0 && message.At(AsciiText.SkipBlanks(message, open + 1)) == '"';
            at = isObject ? End(message, open, names: null) : open + 1;

            // Monolog writes a second object, or [] for none.
            if (isObject && (char)message.At(AsciiText.SkipBlanks(message, at)) is '\0' or '[' or '{')
            {
                return open;
            }
        }

        return -1;
    }

    /// <summary>The names of an object's members, with commas between them. It is valid until the next call.</summary>
    public ReadOnlySpan<byte> NamesOf(ReadOnlySpan<byte> json)
    {
        FindNames(json);
        _text.Clear();
        foreach ((int start, int end) in _names)
        {
            _text.Append(_text.Length > 0 ? ", "u8 : ""u8);
            _text.Append(json[start..end]);
        }

        return _text.Text;
    }

    /// <summary>
    /// An object with its members sorted, or any other text as it is. It is valid until the next call.
    /// </summary>
    public ReadOnlySpan<byte> InOrder(ReadOnlySpan<byte> json)
    {
        if (!sortsNames || json.At(0) != '{' || FindNames(json) != json.Length || _names.Count is 0 or > MostSorted)
        {
            return json;
        }

        _text.Clear();
        foreach ((int start, _) in _names)
        {
            // A member reaches to the comma before the next name in the text, or to the last brace.
            int end = json.Length - 1;
            foreach ((int other, _) in _names)
            {
                if (other > start && other < end)
                {
                    end = json[..other].LastIndexOf((byte)',');
                }
            }

            _text.Append(_text.Length > 0 ? ","u8 : "{"u8);
            _text.Append(json[(start - 1)..Math.Max(start, end)]);
        }

        _text.Append((byte)'}');
        return _text.Text;
    }

    [MethodImpl(Hot.Path)]
    private static int End(ReadOnlySpan<byte> text, int at, List<(int, int)>? names)
    {
        for (int depth = 0; at < text.Length; at++)
        {
            if (text[at] == '"')
            {
                int close = LogfmtPair.ClosingQuote(text, at + 1);
                if (depth == 1 && text.At(AsciiText.SkipBlanks(text, close + 1)) == ':')
                {
                    names?.Add((at + 1, close));
                }

                at = close;
            }
            else if ((depth += (char)text[at] switch { '{' => 1, '}' => -1, _ => 0 }) == 0)
            {
                return at + 1;
            }
        }

        return text.Length;
    }

    private static bool ComesBefore(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        int same = 0;
        while (same < first.Length && AsciiText.Lower(first[same]) == AsciiText.Lower(second.At(same)))
        {
            same++;
        }

        return AsciiText.Lower(first.At(same)) < AsciiText.Lower(second.At(same));
    }

    // Returns where the object ends.
    private int FindNames(ReadOnlySpan<byte> json)
    {
        _names.Clear();
        int end = End(json, 0, _names);
        for (int next = 1; sortsNames && _names.Count <= MostSorted && next < _names.Count; next++)
        {
            (int Start, int End) name = _names[next];
            int at = next;
            for (; at > 0
                && ComesBefore(json[name.Start..name.End], json[_names[at - 1].Start.._names[at - 1].End]); at--)
            {
                _names[at] = _names[at - 1];
            }

            _names[at] = name;
        }

        return end;
    }
}
