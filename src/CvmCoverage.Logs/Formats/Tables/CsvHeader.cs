using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Formats;

/// <summary>A CSV file's header, which knows itself again where one export was appended to another.</summary>
internal sealed class CsvHeader
{
    private const string TypeLine = "#TYPE ";

    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly string[][] _preamble;

    // For each first byte in lower case, the words that start with it. Most rows are cleared by that byte alone.
    private readonly List<byte[]>?[] _words = new List<byte[]>?[256];

    /// <param name="columns">The names in the header.</param>
    /// <param name="preamble">The rows above it.</param>
    /// <param name="lineFeedIsTextFrom">See <see cref="FieldSplitter.LineFeedIsTextFrom"/>.</param>
    public CsvHeader(Columns columns, string[][] preamble, int lineFeedIsTextFrom)
    {
        Columns = columns;
        _preamble = preamble;
        LineFeedIsTextFrom = lineFeedIsTextFrom;
        _names.UnionWith(columns.Names.Where(name => name.Length > 0).Select(Columns.Key));
        foreach (string word in _names.Concat(preamble.Select(row => row[0].Trim())).Where(word => word.Length > 0))
        {
            byte[] bytes = Encoding.UTF8.GetBytes(word);
            (_words[AsciiText.Lower(bytes[0])] ??= []).Add(bytes);
        }
    }

    public Columns Columns { get; }

    public int LineFeedIsTextFrom { get; }

    /// <summary>False for nearly every row that is neither a header nor above one.</summary>
    [MethodImpl(Hot.Inline)]
    public bool MayRepeat(FieldSplitter fields, ReadOnlySpan<byte> row)
    {
        ReadOnlySpan<byte> first = fields.Written(row, 0);
        return first.At(0) == '#' || IsKnown(first) || (fields.Count > 1 && IsKnown(fields.Written(row, 1)));
    }

    public bool IsPreamble(string[] row) => _preamble.Any(row.SequenceEqual)
        || (row.Length == 1 && row[0].StartsWith(TypeLine, StringComparison.Ordinal));

    /// <summary>The same names in any order, or more of them, or fewer.</summary>
    public bool IsRepeatedBy(string[] row)
    {
        if (_names.Count < 2)
        {
            return row.Select(name => name.Trim()).SequenceEqual(Columns.Names);
        }

        string[] filled = [.. row.Select(Columns.Key).Where(name => name.Length > 0)];
        int known = filled.Where(_names.Contains).Distinct(StringComparer.OrdinalIgnoreCase).Count();
        return known == _names.Count || (known >= 2 && known == filled.Length);
    }

    [MethodImpl(Hot.Inline)]
    private bool IsKnown(ReadOnlySpan<byte> field) =>
        _words[AsciiText.Lower(field.At(0))] is { } words && IsAmong(words, field);

    // A file in a code page spells a name in other bytes than these, so only the ASCII at its start is compared.
    [MethodImpl(Hot.Path)]
    private static bool IsAmong(List<byte[]> words, ReadOnlySpan<byte> field)
    {
        foreach (byte[] word in words)
        {
            int same = 1;
            while (same < word.Length && IsSameAscii(word[same], field.At(same)))
            {
                same++;
            }

            if (same < word.Length ? word[same] >= 0x80 : AsciiText.SkipBlanks(field, same) == field.Length)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsSameAscii(byte first, byte second) =>
        first < 0x80 && AsciiText.Lower(first) == AsciiText.Lower(second);
}
