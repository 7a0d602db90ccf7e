using System.Text;

namespace CvmCoverage.Reading;

/// <summary>A CSV file's delimiter and header, told from its first rows.</summary>
internal sealed class CsvLayout
{
    private const int RowLimit = 60;
    private const int EventViewerNames = 5;

    private readonly List<string[]> _rows = [];

    private CsvLayout(ReadOnlySpan<byte> preview, byte delimiter, string[] wanted)
    {
        Delimiter = delimiter;
        var splitter = new FieldSplitter(delimiter);
        for (int at = 0; at < preview.Length && _rows.Count < RowLimit; at++)
        {
            int length = splitter.Split(preview[at..]);
            if (!splitter.IsBlankLine)
            {
                _rows.Add(splitter.Strings(preview[at..]));
            }

            at += length;
        }

        // A wanted name counts only in or above the first row that looks like a header. Below it, it is some row's value.
        int[] rows = [.. Enumerable.Range(0, _rows.Count)];
        int[] headers = [.. rows.Where(LooksLikeHeader)];
        int likeliest = headers
            .Concat(rows.Where(row => _rows[row].Length > 1 && !IsTitle(_rows[row])))
            .Concat(rows.Where(row => !IsDirective(_rows[row])))
            .FirstOrDefault();
        HeaderRow = rows.Take(likeliest + 1).OrderByDescending(NamesIn).ThenByDescending(row => row == likeliest).FirstOrDefault();
        if (_rows.Count > 0)
        {
            int width = _rows[HeaderRow].Length;
            Rank = (NamesIn(HeaderRow), width > 1 && headers.Contains(HeaderRow), Agreement(HeaderRow), width);
        }

        int NamesIn(int row) => wanted.Count(name => _rows[row].Any(column => Columns.Matches(column, name)));
    }

    public byte Delimiter { get; }

    /// <summary>How many rows, without blank lines, stand above the header.</summary>
    public int HeaderRow { get; }

    /// <summary>Event Viewer writes five names over six columns, in the user's language, and leaves line feeds unquoted.</summary>
    public bool IsEventViewer => _rows.Count > 0 && IsEventViewerHeader(HeaderRow);

    /// <summary>A table beyond doubt, and not a plain log with commas in its timestamps.</summary>
    public bool IsSurelyTable => Rank is { IsTable: true, Agreement: >= 0.9 }
        && !_rows[HeaderRow].Any(name => name.Contains(":") || name.Length > 64 || (name.Length > 0 && char.IsDigit(name[0])));

    // How well this delimiter explains the file. The first difference decides.
    private (int Names, bool IsTable, double Agreement, int Width) Rank { get; }

    public static CsvLayout Detect(ReadOnlySpan<byte> preview, byte? delimiter, IEnumerable<string?> wanted)
    {
        CsvLayout? best = null;
        foreach (byte candidate in (delimiter ?? Declared(preview)) is { } known ? [known] : ",;\t|"u8.ToArray())
        {
            var layout = new CsvLayout(preview, candidate, [.. wanted.OfType<string>()]);
            best = best is null || layout.Rank.CompareTo(best.Rank) > 0 ? layout : best;
        }

        return best!;
    }

    // Excel's "sep=;" line.
    private static byte? Declared(ReadOnlySpan<byte> preview)
    {
        string start = Encoding.UTF8.GetString(preview[..Math.Min(8, preview.Length)]).TrimStart('"').ToUpperInvariant();
        return start is ['S', 'E', 'P', '=', var delimiter and < '\x80', '\r' or '\n' or '"', ..] ? (byte)delimiter : null;
    }

    private static bool IsDirective(string[] row) =>
        row[0].StartsWith("#TYPE ", StringComparison.OrdinalIgnoreCase) || row[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    // A spreadsheet pads a title with empty cells, to the width of the table.
    private static bool IsTitle(string[] row) => IsDirective(row) || 2 * row.Count(field => field.Length > 0) <= row.Length;

    private static bool IsNumber(string field) => field.Length > 0 && field.All(char.IsDigit);

    private bool LooksLikeHeader(int row) => !IsTitle(_rows[row]) && (row == 0 || !_rows[row].Any(IsNumber)) && Agreement(row) >= 0.5;

    // The share of the rows below that are as wide as this one.
    private double Agreement(int row)
    {
        int width = _rows[row].Length;
        return IsEventViewerHeader(row)
            ? 1
            : _rows.Skip(row + 1).Select(below => below.Length >= width && below.Skip(width).All(field => field.Length == 0) ? 1.0 : 0).DefaultIfEmpty().Average();
    }

    private bool IsEventViewerHeader(int row) =>
        _rows[row].Length == EventViewerNames
        && !_rows[row].Any(name => name.Length == 0 || Columns.Matches(name, CsvReader.MessageColumn))
        && _rows.Skip(row + 1).Count(below => below is [_, var time, _, var id, _, _] && time.Any(char.IsDigit) && IsNumber(id))
            > _rows.Skip(row + 1).Count(below => below.Length == EventViewerNames);
}
