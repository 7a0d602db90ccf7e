using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// The rows below a CSV file's header. The context is the header, or before it, how many rows are still above it.
/// </summary>
internal sealed class CsvReader(CsvLayout layout, PropertyLedger wanted, Origin origin) : TableReader(wanted, origin)
{
    private readonly RowSplitter _rows = new(layout.Delimiter);
    private CsvHeader? _header;

    protected override string TooLongAdvice => "Look there for a quote that is never closed, and check -Encoding.";

    public static RecordFormat Format(CsvLayout layout) => new(
        FormatKind.Csv,
        $"CSV with the delimiter {Printable.Quote(((char)layout.Delimiter).ToString())}",
        (wanted, origin) => new CsvReader(layout, wanted, origin),
        Context: layout.Preamble.Length)
    {
        SaveContext = context => context is CsvHeader header
            ? [header.LineFeedIsTextFrom < int.MaxValue ? "CRLF" : "any", .. header.Columns.Names]
            : [new string('-', (int)context!)],
        LoadContext = (saved, wanted) => saved.Length < 2
            ? string.Concat(saved).Length
            : new CsvHeader(
                new Columns([.. saved.Skip(1)], wanted), layout.Preamble,
                saved[0] == "CRLF" ? saved.Length - 2 : int.MaxValue),
    };

    public override void Open(Block block, object? context)
    {
        base.Open(block, context);
        Use(context as CsvHeader);
    }

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        while (Consumed < Block.Length)
        {
            ReadOnlySpan<byte> unread = Unread;
            int length = _rows.Split(unread, Block.IsFinal);
            if (length == RowSplitter.NeedsMore)
            {
                return false;
            }

            Take(length, AsciiText.AfterLineEnd(unread, length));
            if (_rows.Fields.IsBlankLine(unread))
            {
                continue;
            }

            if (_header is null)
            {
                ReadTop(endsInCrlf: unread.At(length) == '\r' && unread.At(length + 1) == '\n');
            }
            else if (!_header.MayRepeat(_rows.Fields, unread) || !ReadRepeat(_header))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Path)]
    protected override void AppendCell(TextBuffer target, int index)
    {
        if (index < _rows.Fields.Count)
        {
            _rows.Fields.AppendField(target, CurrentText, index);
        }
    }

    protected override string?[] Cells() => _rows.Fields.Strings(CurrentText);

    [MethodImpl(Hot.Path)]
    protected override bool TryParse()
    {
        // Files with tabs seldom quote, and a quote in one is nothing to remark on.
        if (_rows.Quoting is not (Quoting.Doubled or Quoting.Backslashed) && layout.Delimiter != '\t')
        {
            Note(Finding.StrayQuote);
        }

        return Accept(_rows.Fields, DecodedRow());
    }

    // Repairing the encoding moves the fields.
    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<byte> DecodedRow()
    {
        ReadOnlySpan<byte> row = CurrentText;
        if (row.Length != Place.Length)
        {
            _rows.Fields.Split(row, _rows.Quoting);
        }

        return row;
    }

    private void Use(CsvHeader? header)
    {
        _header = header;
        Columns = header?.Columns;
        _rows.Width = header?.Columns.Names.Length ?? 0;
        _rows.TrustsQuotes = header is null || layout.TrustsQuotes;
        _rows.Fields.LineFeedIsTextFrom = header?.LineFeedIsTextFrom ?? int.MaxValue;
    }

    private void ReadTop(bool endsInCrlf)
    {
        if (Context is int rowsAbove and > 0)
        {
            Context = rowsAbove - 1;
            return;
        }

        var columns = new Columns(layout.NamesIn(_rows.Fields.Strings(DecodedRow())), Wanted);
        RequireWanted(columns);
        Adopt(columns, layout.IsEventViewer && endsInCrlf ? columns.Names.Length - 1 : int.MaxValue);
    }

    private bool ReadRepeat(CsvHeader header)
    {
        string[] row = _rows.Fields.Strings(DecodedRow());
        if (!header.IsRepeatedBy(row))
        {
            return header.IsPreamble(row);
        }

        string[] names = layout.NamesIn(row);
        if (!names.SequenceEqual(header.Columns.Names))
        {
            Adopt(new Columns(names, Wanted), header.LineFeedIsTextFrom);
        }

        return true;
    }

    private void Adopt(Columns columns, int lineFeedIsTextFrom)
    {
        columns.Report(Wanted, Facts.AreEntries);
        Use(new CsvHeader(columns, layout.Preamble, lineFeedIsTextFrom));
        Context = _header;
    }

    // Every row has the header's columns, so a missing one is known before any row has been counted.
    private void RequireWanted(Columns columns)
    {
        string[] missing =
            [.. Wanted.Fields.OfType<FieldName>().Where(name => columns.Lacks(name, Facts.AreEntries))
                .Select(name => name.Text)];
        if (missing.Length == 0)
        {
            return;
        }

        string advice = layout.IsSurelyTable
            ? ""
            : " If that is no header, check -Delimiter, or select from a plain log with -Entry, -Pattern or -Template.";
        throw new CoverageException(
            Fault.PropertyNotFound,
            $"There is no column {string.Join(" or ", missing.Select(Printable.Quote))}. "
                + $"The header has: {Printable.List(columns.Names)}.{advice}");
    }
}
