namespace CvmCoverage.Formats;

/// <summary>A CSV file's delimiter and header, told from its first rows.</summary>
internal sealed class CsvLayout
{
    private const int RowLimit = 200;
    private const int RowsBelow = 60;

    // Event Viewer writes five names over six columns, in the user's language, and leaves line feeds unquoted.
    private const int EventViewerNames = 5;
    private const string MessageColumn = "Message";

    private readonly List<Row> _rows = [];
    private readonly string[] _wanted;
    private readonly int _header;

    private CsvLayout(byte[] preview, byte delimiter, string[] wanted)
    {
        Delimiter = delimiter;
        _wanted = wanted;
        var splitter = new RowSplitter(delimiter);
        ReadRows(preview, splitter);
        if (_rows.Count == 0)
        {
            return;
        }

        _header = FindHeader();
        Row header = _rows[_header];
        splitter.Width = header.Width;
        Preamble = [.. _rows.Take(_header).Select(row => row.Fields)];
        IsEventViewer = IsEventViewerHeader(_header);
        TrustsQuotes = header.IsQuoted || _rows.Skip(_header).Any(row => HasRealLineBreak(row, preview, splitter));
        bool isTable = header.Width > 1 && LooksLikeHeader(_header);
        Rank = new Fitness(WantedIn(_header), isTable, Agreement(_header), header.Width);
    }

    public byte Delimiter { get; }

    /// <summary>The rows, without blank lines, that stand above the header.</summary>
    public string[][] Preamble { get; } = [];

    public bool IsEventViewer { get; }

    /// <summary>See <see cref="RowSplitter.TrustsQuotes"/>.</summary>
    public bool TrustsQuotes { get; }

    public bool HasWantedName => Rank.Names > 0;

    /// <summary>A table beyond doubt, and not a plain log with commas in its timestamps.</summary>
    public bool IsSurelyTable => Rank is { IsTable: true, Agreement: >= 0.9 } && HasLikelyNames;

    public bool HasLikelyNames => Header.All(IsLikelyName);

    public string[] Header => _rows.Count == 0 ? [] : _rows[_header].Fields;

    private Fitness Rank { get; } = new(0, false, 0, 0);

    public static CsvLayout Detect(byte[] preview, byte? delimiter, string[] wanted)
    {
        CsvLayout? best = null;
        foreach (byte candidate in (delimiter ?? Declared(preview)) is { } known ? [known] : ",;\t|"u8.ToArray())
        {
            var layout = new CsvLayout(preview, candidate, wanted);
            if (best is null || layout.Rank.Beats(best.Rank))
            {
                best = layout;
            }
        }

        return best!;
    }

    /// <summary>The names of the columns under a header row.</summary>
    public string[] NamesIn(string[] header)
    {
        string[] names = [.. header.Select(name => name.Trim())];
        bool lacksMessage = names is { Length: EventViewerNames } or [_, _, _, _, _, ""];
        return IsEventViewer && lacksMessage ? [.. names.Take(EventViewerNames), MessageColumn] : names;
    }

    // Excel's "sep=;" line.
    private static byte? Declared(ReadOnlySpan<byte> preview)
    {
        ReadOnlySpan<byte> line = preview.At(0) == '"' ? preview[1..] : preview;
        bool isDeclaration = AsciiText.StartsIgnoringCase(line, "sep="u8) && (char)line.At(5) is '\r' or '\n' or '"';
        return isDeclaration && line[4] < 0x80 ? line[4] : null;
    }

    private static bool IsNumber(string field) => field.Length > 0 && field.All(char.IsDigit);

    private static bool IsLikelyName(string name) =>
        !name.Contains(":") && name.Length <= 64 && !char.IsDigit(name.FirstOrDefault());

    private static bool HasRealLineBreak(Row row, byte[] preview, RowSplitter splitter)
    {
        ReadOnlySpan<byte> text = preview.AsSpan(row.Start, row.Length);
        return AsciiText.EndOfLine(text, 0) < text.Length && !splitter.IsSeveralRows(text);
    }

    private void ReadRows(ReadOnlySpan<byte> preview, RowSplitter splitter)
    {
        bool followsBlank = false;
        for (int at = 0; at < preview.Length && _rows.Count < RowLimit;)
        {
            ReadOnlySpan<byte> text = preview[at..];
            int length = splitter.Split(text, isLast: true);
            bool isBlank = splitter.Fields.IsBlankLine(text);
            if (!isBlank)
            {
                FieldSplitter fields = splitter.Fields;
                _rows.Add(new Row(fields.Strings(text), at, length, fields.HasQuotedField, followsBlank));
            }

            followsBlank = isBlank;
            at = AsciiText.AfterLineEnd(preview, at + length);
        }
    }

    private int FindHeader()
    {
        int likeliest = First(LooksLikeHeader)
            ?? First(row => _rows[row].Width > 1 && !_rows[row].IsTitle)
            ?? First(row => !_rows[row].IsDirective)
            ?? 0;

        // A wanted name counts only in or above that row. Below it, it is some row's value.
        int best = likeliest;
        for (int row = 0; row < likeliest; row++)
        {
            if (WantedIn(row) > WantedIn(best))
            {
                best = row;
            }
        }

        return WantedIn(best) > 0 ? best : First(row => row > best && IsUnderLegend(row, best)) ?? best;
    }

    private int? First(Func<int, bool> fits)
    {
        int row = 0;
        while (row < _rows.Count && !fits(row))
        {
            row++;
        }

        return row < _rows.Count ? row : null;
    }

    private int WantedIn(int row) =>
        _wanted.Count(name => _rows[row].Fields.Any(field => Columns.Matches(field, name)));

    private bool LooksLikeHeader(int row) =>
        !_rows[row].IsTitle && (row == 0 || !_rows[row].Fields.Any(IsNumber)) && Agreement(row) >= 0.5;

    // A legend that is longer than its table looks like a narrow table itself.
    private bool IsUnderLegend(int row, int legend) =>
        _rows[row].Width > _rows[legend].Width
        && (WantedIn(row) > 0
            ? _rows[row].Fields.All(IsLikelyName) && (_rows[row].FollowsBlank || _rows[legend].Width == 1)
            : _rows[row].FollowsBlank && _rows[row].Fields.All(IsLikelyName) && LooksLikeHeader(row));

    private IEnumerable<Row> Below(int row) => _rows.Skip(row + 1).Take(RowsBelow);

    // The share of the rows below that are as wide as this one.
    private double Agreement(int row)
    {
        int width = _rows[row].Width;
        int agreeing = Below(row).Count(below => below.Width >= width && below.FilledWidth <= width);
        return IsEventViewerHeader(row) ? 1 : agreeing / Math.Max(1.0, Below(row).Count());
    }

    private bool IsEventViewerHeader(int row)
    {
        string[] names = _rows[row].Fields;
        return names is { Length: EventViewerNames } or [_, _, _, _, _, ""]
            && !names.Take(EventViewerNames).Any(name => name.Length == 0 || Columns.Matches(name, MessageColumn))
            && Below(row).Count(IsEvent) > Below(row).Count(below => below.Width == EventViewerNames);

        static bool IsEvent(Row row) =>
            row.Fields is [_, var time, _, var id, _, _] && time.Any(char.IsDigit) && IsNumber(id);
    }

    private sealed record Row(string[] Fields, int Start, int Length, bool IsQuoted, bool FollowsBlank)
    {
        public int Width => Fields.Length;

        public int FilledWidth { get; } = Array.FindLastIndex(Fields, field => field.Length > 0) + 1;

        public bool IsDirective => Fields[0].StartsWith("#TYPE ", StringComparison.OrdinalIgnoreCase)
            || Fields[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

        // A spreadsheet pads a title with empty cells, to the width of the table.
        public bool IsTitle => IsDirective || 2 * Fields.Count(cell => cell.Length > 0) <= Width;
    }

    // How well a delimiter explains the file. The first difference decides.
    private sealed record Fitness(int Names, bool IsTable, double Agreement, int Width)
    {
        public bool Beats(Fitness other)
        {
            if (Names != other.Names)
            {
                return Names > other.Names;
            }

            if (IsTable != other.IsTable)
            {
                return IsTable;
            }

            return Agreement != other.Agreement ? Agreement > other.Agreement : Width > other.Width;
        }
    }
}
