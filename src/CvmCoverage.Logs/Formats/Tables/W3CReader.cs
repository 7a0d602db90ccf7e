using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Formats;

/// <summary>
/// The entries of a W3C extended log, or of Zeek's. Each #Fields directive names the columns of the entries after it.
/// The directives so far are the context.
/// </summary>
internal sealed class W3CReader(byte? delimiter, PropertyLedger wanted, Origin origin) : TableReader(wanted, origin)
{
    private readonly FieldSplitter _byTabs = new((byte)'\t');
    private FieldSplitter _bySeparator = new((byte)' ');
    private FieldSplitter? _fields;
    private W3CDirectives _directives = null!;

    private ReadOnlySpan<byte> Row
    {
        [MethodImpl(Hot.Inline)]
        get => WithoutLastSpaces(CurrentText);
    }

    /// <summary>Exchange writes its header as a plain line too, above the directives.</summary>
    public static bool Fits(string[] lines) =>
        lines.Skip(HasHeaderFirst(lines) ? 1 : 0).TakeWhile(IsDirective).Any(W3CDirectives.IsFields);

    public static RecordFormat Format(string[] lines, byte? delimiter, PropertyLedger wanted)
    {
        var none = new W3CDirectives([], delimiter, wanted);
        W3CDirectives first = none;
        foreach (string line in lines.Where(IsDirective).TakeWhile(_ => first.Columns is null))
        {
            first = first.With(line, delimiter, wanted);
        }

        return new RecordFormat(
            FormatKind.W3C,
            $"W3C with the delimiter {Printable.Quote($"{(char)first.Separator}")}",
            (ledger, origin) => new W3CReader(delimiter, ledger, origin),
            Context: HasHeaderFirst(lines) ? first : none)
        {
            SaveContext = context => ((W3CDirectives)context!).Lines,
            LoadContext = (saved, ledger) => new W3CDirectives(saved, delimiter, ledger),
        };
    }

    public override void Open(Block block, object? context)
    {
        base.Open(block, context);
        Use((W3CDirectives)context!);
        Facts.Times.Clock.IsUtc = true;
    }

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        while (TakeLine())
        {
            ReadOnlySpan<byte> line = Block.Text.Slice(Place.Start, Place.Length);
            if (line is [(byte)'#', ..])
            {
                Use(_directives.With(Encoding.UTF8.GetString(CurrentText), delimiter, Wanted));
                Columns?.Report(Wanted, Facts.AreEntries);
            }
            else if (!WithoutLastSpaces(line).IsEmpty && !line.SequenceEqual(_directives.Header))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Path)]
    protected override void AppendCell(TextBuffer target, int index)
    {
        ReadOnlySpan<byte> row = Row;
        if (index >= _fields!.Count || _directives.MeansNoValue(_fields.Written(row, index)))
        {
            return;
        }

        if (_directives.IsZeek)
        {
            GoStrings.AppendBytes(target, _fields.Written(row, index));
        }
        else
        {
            _fields.AppendField(target, row, index);
        }
    }

    protected override string?[] Cells()
    {
        string?[] cells = new string?[Math.Min(_fields!.Count, Columns!.Names.Length)];
        var cell = new TextBuffer();
        for (int index = 0; index < cells.Length; index++)
        {
            AppendCell(cell.Clear(), index);
            cells[index] = _directives.MeansNoValue(_fields.Written(Row, index)) ? null : cell.ToString();
        }

        return cells;
    }

    [MethodImpl(Hot.Path)]
    protected override bool TryParse()
    {
        if (Columns is null)
        {
            return Reject("no #Fields line comes before it");
        }

        // CloudFront has spaces between its names and tabs between its values.
        ReadOnlySpan<byte> row = Row;
        _fields = _bySeparator;
        if (delimiter is null && _directives.Separator == ' ' && row.IndexOf((byte)'\t') >= 0)
        {
            _fields = Misfit(_byTabs, row) <= Misfit(_bySeparator, row) ? _byTabs : _bySeparator;
        }
        else
        {
            Misfit(_fields, row);
        }

        return Accept(_fields, row);
    }

    private static bool IsDirective(string line) => line.TrimStart()[0] == '#';

    private static bool HasHeaderFirst(string[] lines) => lines.Skip(1).TakeWhile(IsDirective)
        .Any(line => W3CDirectives.IsFields(line) && W3CDirectives.NamesOf(line) == lines[0].Trim());

    private static ReadOnlySpan<byte> WithoutLastSpaces(ReadOnlySpan<byte> line)
    {
        while (line is [.., (byte)' '])
        {
            line = line[..^1];
        }

        return line;
    }

    // Splits the row, and returns by how many fields it misses the header.
    [MethodImpl(Hot.Path)]
    private int Misfit(FieldSplitter fields, ReadOnlySpan<byte> row)
    {
        // IIS itself quotes nothing, and logs a client's quotes as they come.
        Columns columns = Columns!;
        fields.Split(row, _directives.IsZeek ? Quoting.None : Quoting.WherePossible);
        if (fields.HasQuotedField && !columns.Fit(fields, row))
        {
            fields.Split(row, Quoting.None);
            fields.Split(row, columns.Fit(fields, row) ? Quoting.None : Quoting.WherePossible);
        }

        return Math.Abs(fields.Count - columns.Names.Length);
    }

    private void Use(W3CDirectives directives)
    {
        Context = _directives = directives;
        Columns = directives.Columns;
        if (directives.Separator != _bySeparator.Delimiter)
        {
            _bySeparator = new FieldSplitter(directives.Separator);
        }
    }
}
