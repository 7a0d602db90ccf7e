using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>What a quote at the start of a field means. Elsewhere a quote is always text.</summary>
internal enum Quoting : byte
{
    /// <summary>Nothing: it is text.</summary>
    None,

    /// <summary>The field runs to the closing quote, and two quotes in it stand for one (RFC 4180).</summary>
    Doubled,

    /// <summary>The same, with \" for a quote.</summary>
    Backslashed,

    /// <summary>The field runs to the first quote before a delimiter or the end of the line.</summary>
    Unescaped,

    /// <summary>As <see cref="Doubled"/> where that works within the line, and otherwise text.</summary>
    WherePossible,
}

/// <summary>Finds the fields of one delimited record. As in Import-Csv, spaces around quotes do not count.</summary>
internal sealed class FieldSplitter(byte delimiter)
{
    /// <summary>More fields are not kept, so that a record of nothing but delimiters cannot take much memory.</summary>
    public const int FieldLimit = 65536;

    /// <summary>A field has text after its closing quote.</summary>
    public const int Misquoted = -1;

    /// <summary>The text ends inside quotes.</summary>
    public const int Unclosed = -2;

    private const byte Quote = (byte)'"';

    // Most rows have no quote, and are known by the places of their delimiters alone.
    private readonly int[] _delimiters = new int[256];
    private bool _isPlain;
    private int _length;
    private (int Start, int End, Quoting Quoting)[] _fields = new (int, int, Quoting)[16];

    public byte Delimiter => delimiter;

    /// <summary>From this field on, only a CR ends the record.</summary>
    public int LineFeedIsTextFrom { get; set; } = int.MaxValue;

    public int Count { get; private set; }

    public bool HasQuotedField { get; private set; }

    /// <summary>
    /// Splits the first record, and returns its length without the line end: all of the text, if none was found. It
    /// may instead return <see cref="Misquoted"/> or <see cref="Unclosed"/>.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public int Split(ReadOnlySpan<byte> text, Quoting quoting)
    {
        _length = ByteSearch.QuoteOrLineEnd(text, delimiter, _delimiters, out int delimiters);
        Count = delimiters + 1;
        HasQuotedField = false;
        _isPlain = (_length == text.Length || AsciiText.IsLineEnd(text[_length]))
            && delimiters < Math.Min(LineFeedIsTextFrom, _delimiters.Length)
            && delimiter != ' ';
        return _isPlain ? _length : SplitFields(text, quoting);
    }

    /// <summary>A field as it is written, without its quotes.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<byte> Written(ReadOnlySpan<byte> text, int index)
    {
        if (!_isPlain)
        {
            return text[_fields[index].Start.._fields[index].End];
        }

        int start = SkipSpaces(text, index == 0 ? 0 : _delimiters[index - 1] + 1);
        return text[start..(index == Count - 1 ? _length : _delimiters[index])];
    }

    /// <summary>The fields up to the last that is not empty.</summary>
    public int FilledCount(ReadOnlySpan<byte> text)
    {
        int count = Math.Min(Count, FieldLimit);
        while (count > 0 && Written(text, count - 1).IsEmpty)
        {
            count--;
        }

        return count;
    }

    /// <summary>A line with nothing on it, which is not a record.</summary>
    [MethodImpl(Hot.Inline)]
    public bool IsBlankLine(ReadOnlySpan<byte> text) => Count == 1 && Written(text, 0).IsEmpty;

    [MethodImpl(Hot.Inline)]
    public void AppendField(TextBuffer target, ReadOnlySpan<byte> text, int index)
    {
        ReadOnlySpan<byte> field = Written(text, index);
        Quoting quoting = _isPlain ? Quoting.None : _fields[index].Quoting;
        byte escape = quoting == Quoting.Doubled ? Quote : (byte)'\\';
        for (int at; quoting is Quoting.Doubled or Quoting.Backslashed && (at = field.IndexOf(escape)) >= 0;)
        {
            bool isEscape = field.At(at + 1) == Quote || field.At(at + 1) == escape;
            target.Append(field[..at]);
            target.Append(field[isEscape ? at + 1 : at]);
            field = field[(at + (isEscape ? 2 : 1))..];
        }

        target.Append(field);
    }

    public string[] Strings(ReadOnlySpan<byte> text)
    {
        string[] values = new string[Math.Min(Count, FieldLimit)];
        var value = new TextBuffer();
        for (int index = 0; index < values.Length; index++)
        {
            AppendField(value.Clear(), text, index);
            values[index] = value.ToString();
        }

        return values;
    }

    [MethodImpl(Hot.Path)]
    private int SplitFields(ReadOnlySpan<byte> text, Quoting quoting)
    {
        Count = 0;
        for (int at = 0; ; at++)
        {
            int start = SkipSpaces(text, at);
            bool isQuoted = quoting != Quoting.None && text.At(start) == Quote;
            at = isQuoted ? AddQuoted(text, start + 1, quoting) : Misquoted;
            if (at < 0 && (!isQuoted || quoting == Quoting.WherePossible))
            {
                at = AddPlain(text, start);
            }

            if (at < 0 || at == text.Length || text[at] != delimiter)
            {
                return at;
            }
        }
    }

    // Where the delimiter is a space, this also makes a run of them one delimiter.
    [MethodImpl(Hot.Inline)]
    private int SkipSpaces(ReadOnlySpan<byte> text, int at)
    {
        while (text.At(at) == ' ' || (text.At(at) == '\t' && delimiter != '\t'))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(Hot.Inline)]
    private int AddPlain(ReadOnlySpan<byte> text, int start)
    {
        byte lineFeed = Count < LineFeedIsTextFrom ? (byte)'\n' : (byte)'\r';
        int length = text[start..].IndexOfAny(delimiter, (byte)'\r', lineFeed);
        int end = length < 0 ? text.Length : start + length;
        Add(start, end, Quoting.None);
        return end;
    }

    [MethodImpl(Hot.Path)]
    private int AddQuoted(ReadOnlySpan<byte> text, int start, Quoting quoting)
    {
        if (quoting == Quoting.WherePossible)
        {
            quoting = Quoting.Doubled;
        }

        byte escape = quoting == Quoting.Backslashed ? (byte)'\\' : Quote;
        for (int at = start, found; at < text.Length && (found = text[at..].IndexOfAny(Quote, escape)) >= 0;)
        {
            at += found + 1;
            if (text[at - 1] != Quote || (quoting == Quoting.Doubled && text.At(at) == Quote))
            {
                at++;
                continue;
            }

            int end = text.At(at) == delimiter ? at : SkipSpaces(text, at);
            if (end == text.Length || text[end] == delimiter || AsciiText.IsLineEnd(text[end]))
            {
                Add(start, at - 1, quoting);
                HasQuotedField = true;
                return end;
            }

            if (quoting != Quoting.Unescaped)
            {
                return Misquoted;
            }
        }

        return Unclosed;
    }

    [MethodImpl(Hot.Inline)]
    private void Add(int start, int end, Quoting quoting)
    {
        if (Count < FieldLimit)
        {
            if (Count == _fields.Length)
            {
                Array.Resize(ref _fields, 2 * Count);
            }

            _fields[Count] = (start, end, quoting);
        }

        Count++;
    }
}
