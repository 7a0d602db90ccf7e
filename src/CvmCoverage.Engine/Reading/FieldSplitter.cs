using System.Text;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>
/// Finds the fields of one delimited record. A field that starts with a quote runs to the closing one, and two quotes
/// in it stand for one; elsewhere a quote is text. As in Import-Csv, spaces around the quotes do not count.
/// </summary>
internal sealed class FieldSplitter(byte delimiter)
{
    // More fields are counted but not kept, so that a record of nothing but delimiters cannot take much memory.
    private const int FieldLimit = 65536;
    private const byte Quote = (byte)'"';

    private readonly List<(int Start, int Length, bool IsQuoted)> _fields = [];
    private readonly TextBuffer _value = new();

    /// <summary>Whether a quote can open a field.</summary>
    public bool Quotes { get; set; } = true;

    /// <summary>From this field on, only a CR ends the record.</summary>
    public int LineFeedIsTextFrom { get; set; } = int.MaxValue;

    public int Count => _fields.Count;

    /// <summary>The fields up to the last that is not empty.</summary>
    public int FilledCount { get; private set; }

    /// <summary>Why the record cannot be trusted, if it cannot.</summary>
    public string? Problem { get; private set; }

    /// <summary>A line with nothing on it, which is not a record.</summary>
    public bool IsBlankLine => Count == 1 && FilledCount == 0 && Problem is null;

    /// <summary>Splits the first record, and returns its length without the line end: all of the text, if none was found.</summary>
    public int Split(ReadOnlySpan<byte> text)
    {
        _fields.Clear();
        (FilledCount, Problem) = (0, null);
        for (int at = 0; ; at++)
        {
            at = SkipSpaces(text, at);
            at = Quotes && at < text.Length && text[at] == Quote ? AddQuoted(text, at + 1) : AddPlain(text, at);
            if (at == text.Length || text[at] != delimiter)
            {
                return at;
            }
        }
    }

    public void AppendField(TextBuffer target, ReadOnlySpan<byte> text, int index)
    {
        (int start, int length, bool isQuoted) = _fields[index];
        ReadOnlySpan<byte> field = text.Slice(start, length);
        for (int quote; isQuoted && (quote = field.IndexOf(Quote)) >= 0; field = field[(quote + 2)..])
        {
            target.Append(field[..(quote + 1)]);
        }

        target.Append(field);
    }

    public string[] Strings(ReadOnlySpan<byte> text)
    {
        string[] values = new string[Count];
        for (int index = 0; index < Count; index++)
        {
            AppendField(_value.Clear(), text, index);
            values[index] = Encoding.UTF8.GetString(_value.Text);
        }

        return values;
    }

    // Where the delimiter is a space, this also makes a run of them one delimiter.
    private int SkipSpaces(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && (text[at] == ' ' || (text[at] == '\t' && delimiter != '\t')))
        {
            at++;
        }

        return at;
    }

    private int AddPlain(ReadOnlySpan<byte> text, int start)
    {
        int end = FindEnd(text, start);
        Add(start, end, isQuoted: false);
        return end;
    }

    private int AddQuoted(ReadOnlySpan<byte> text, int start)
    {
        int at = start;
        for (int quote; (quote = text[at..].IndexOf(Quote)) >= 0; at++)
        {
            at += quote + 1;
            if (at == text.Length || text[at] != Quote)
            {
                int end = FindEnd(text, at);
                Add(start, at - 1, isQuoted: true);
                Problem ??= SkipSpaces(text, at) < end ? "it has text after a closing quote" : null;
                return end;
            }
        }

        Add(start, start, isQuoted: false);
        Problem = "a quote in it is never closed, so it takes in all the text that follows";
        return text.Length;
    }

    private int FindEnd(ReadOnlySpan<byte> text, int start)
    {
        int length = text[start..].IndexOfAny(delimiter, (byte)'\r', Count < LineFeedIsTextFrom ? (byte)'\n' : (byte)'\r');
        return length < 0 ? text.Length : start + length;
    }

    private void Add(int start, int end, bool isQuoted)
    {
        if (Count == FieldLimit)
        {
            Problem ??= $"it has more than {Printable.Number(FieldLimit)} fields";
            return;
        }

        _fields.Add((start, end - start, isQuoted));
        FilledCount = end > start ? Count : FilledCount;
    }
}
