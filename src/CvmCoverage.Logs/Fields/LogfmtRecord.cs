using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Fields;

/// <summary>
/// The pairs of one logfmt line. Other words are ignored. A key as it is spelt wins over one in another case, and the
/// last of several equal keys wins. A key or a value in quotes is a string of Go's.
/// </summary>
internal sealed class LogfmtRecord(RuleBook rules) : IFields
{
    private const int MostPairs = 65536;
    private readonly TextBuffer _key = new();
    private Pair[] _pairs = new Pair[16];
    private readonly FieldRoles _roles = new(rules);
    private ByteRange _line;
    private int _count;
    private int _words;

    public Scale LevelScale => _roles.Scale;

    public bool IsMostlyPairs => _count > _words;

    public IEnumerable<string> Names =>
        Enumerable.Range(0, _count).Select(index => Encoding.UTF8.GetString(KeyAt(index)));

    [MethodImpl(Hot.Path)]
    public void Load(ByteRange text)
    {
        _line = text;
        _count = 0;
        _words = 0;
        _roles.Forget();
        ReadOnlySpan<byte> line = text.Text;
        for (int at = 0; (at = AsciiText.SkipBlanks(line, at)) < line.Length;)
        {
            int key = at, keyEnd = EndOfKey(line, at);
            bool isPair = keyEnd > key && line.At(keyEnd) == '=';
            int value = isPair ? keyEnd + 1 : key;
            at = line.At(value) == '"' ? AfterQuotes(line, value) : AsciiText.EndOfWord(line, value);
            if (!isPair)
            {
                _words++;
            }
            else if (_count < MostPairs)
            {
                Add(new Pair(key, keyEnd, at));
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public bool TryAppend(TextBuffer target, FieldName name, bool nested)
    {
        int found = -1;
        for (int index = _count - 1; index >= 0; index--)
        {
            ReadOnlySpan<byte> key = KeyAt(index);
            if (key.SequenceEqual(name.Utf8))
            {
                return TryAppendValue(target, index);
            }

            if (found < 0 && AsciiText.IsSameName(key, name.Utf8))
            {
                found = index;
            }
        }

        return TryAppendValue(target, found);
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
            for (int index = 0; index < _count; index++)
            {
                _roles.Offer(KeyAt(index), index);
            }
        }

        return TryAppendValue(target, _roles[role]);
    }

    public object ToObject()
    {
        var value = new TextBuffer();
        return Names.Select((name, index) =>
        {
            TryAppendValue(value.Clear(), index);
            return new KeyValuePair<string, object?>(name, value.ToString());
        }).ToList();
    }

    [MethodImpl(Hot.Inline)]
    private static int EndOfKey(ReadOnlySpan<byte> line, int at)
    {
        if (line[at] == '"')
        {
            return AfterQuotes(line, at);
        }

        while (line.At(at) is > (byte)' ' and not ((byte)'=' or (byte)'"'))
        {
            at++;
        }

        return at;
    }

    private static int AfterQuotes(ReadOnlySpan<byte> line, int open) =>
        Math.Min(line.Length, LogfmtPair.ClosingQuote(line, open + 1) + 1);

    [MethodImpl(Hot.Inline)]
    private static void AppendUnquoted(TextBuffer target, ReadOnlySpan<byte> written)
    {
        if (written.At(0) == '"')
        {
            GoStrings.AppendDecoded(target, written[1..LogfmtPair.ClosingQuote(written, 1)]);
        }
        else
        {
            target.Append(written);
        }
    }

    private void Add(Pair pair)
    {
        if (_count == _pairs.Length)
        {
            Array.Resize(ref _pairs, 2 * _count);
        }

        _pairs[_count++] = pair;
    }

    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<byte> KeyAt(int index)
    {
        ReadOnlySpan<byte> key = _line.Text[_pairs[index].Start.._pairs[index].Sign];
        if (key[0] != '"')
        {
            return key;
        }

        AppendUnquoted(_key.Clear(), key);
        return _key.Text;
    }

    private ReadOnlySpan<byte> ValueAt(int index) => _line.Text[(_pairs[index].Sign + 1).._pairs[index].End];

    [MethodImpl(Hot.Path)]
    private bool TryAppendValue(TextBuffer target, int index)
    {
        if (index >= 0)
        {
            AppendUnquoted(target, ValueAt(index));
        }

        return index >= 0;
    }

    private bool TryAppendTraces(TextBuffer target)
    {
        int start = target.Length;
        for (int index = 0; index < _count; index++)
        {
            if (ValueAt(index) is [(byte)'"', ..] value && value.IndexOf(@"\n"u8) > 0)
            {
                target.Append((byte)'\n');
                AppendUnquoted(target, value);
            }
        }

        return target.Length > start;
    }

    private readonly record struct Pair(int Start, int Sign, int End);
}
