using System.Runtime.CompilerServices;
using System.Text;
using CvmCoverage.Platform;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>
/// The entries of a W3C extended log, or of Zeek's. Each #Fields directive names the columns of the entries after it,
/// and is the context.
/// </summary>
internal sealed class W3CReader(byte? delimiter, PropertyLedger wanted) : TableReader(wanted)
{
    private const string FieldsDirective = "#Fields";

    private readonly FieldSplitter _byTabs = new((byte)'\t');
    private FieldSplitter _bySeparator = new((byte)' ');
    private FieldSplitter? _fields;
    private Directive? _directive;

    public override IEnumerable<string> FieldNames => _directive?.Columns.Names ?? [];

    private ReadOnlySpan<byte> Entry
    {
        [MethodImpl(Hot.Inline)]
        get => WithoutLastSpaces(CurrentText);
    }

    /// <summary>Exchange writes its header as a plain line too, above the directives.</summary>
    public static bool Fits(string[] lines) =>
        lines.Skip(HasHeaderFirst(lines) ? 1 : 0).TakeWhile(IsDirective).Any(IsFieldsDirective);

    public static RecordFormat Format(string[] lines, byte? delimiter, IReadOnlyList<string?> wanted)
    {
        string? fields = lines.FirstOrDefault(IsFieldsDirective);
        Directive? first = fields is null ? null : new Directive(fields, delimiter, wanted);
        string separator = Printable.Quote(first is null ? " " : $"{(char)first.Separator}");
        return new RecordFormat(
            $"W3C with the delimiter {separator}",
            ledger => new W3CReader(delimiter, ledger),
            Context: HasHeaderFirst(lines) ? first : null);
    }

    public override void Open(Block block, object? context)
    {
        base.Open(block, context);
        Use(context as Directive);
    }

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        while (TakeLine())
        {
            ReadOnlySpan<byte> line = Block.Text.Slice(Place.Start, Place.Length);
            if (line is [(byte)'#', ..])
            {
                ReadDirective(Encoding.UTF8.GetString(CurrentText));
            }
            else if (!WithoutLastSpaces(line).IsEmpty && (_directive is null || !line.SequenceEqual(_directive.Header)))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Path)]
    public override void AppendField(TextBuffer target, int position)
    {
        int index = _directive!.Columns.IndexAt(position);
        ReadOnlySpan<byte> entry = Entry;
        if (index >= 0 && index < _fields!.Count && !_directive.MeansNoValue(_fields.Written(entry, index)))
        {
            _fields.AppendField(target, entry, index);
        }
    }

    public override object ToObject() =>
        _directive!.Columns.Pair([.. _fields!.Strings(Entry).Select(_directive.ValueOf)]);

    [MethodImpl(Hot.Path)]
    protected override bool TryParse()
    {
        if (_directive is null)
        {
            return Reject("no #Fields line comes before it");
        }

        // CloudFront has spaces between its names and tabs between its values.
        ReadOnlySpan<byte> entry = Entry;
        _fields = _bySeparator;
        if (delimiter is null && _directive.Separator == ' ' && entry.IndexOf((byte)'\t') >= 0)
        {
            _fields = Misfit(_byTabs, entry) <= Misfit(_bySeparator, entry) ? _byTabs : _bySeparator;
        }
        else
        {
            Misfit(_fields, entry);
        }

        return Accept(_fields, _directive.Columns, entry);
    }

    private static bool IsDirective(string line) => line.TrimStart()[0] == '#';

    private static bool IsFieldsDirective(string line) =>
        line.StartsWith(FieldsDirective, StringComparison.OrdinalIgnoreCase)
        && line.ElementAtOrDefault(FieldsDirective.Length) is ':' or '\t';

    private static bool HasHeaderFirst(string[] lines) =>
        lines.Skip(1).TakeWhile(IsDirective).Any(line => IsFieldsDirective(line) && NamesOf(line) == lines[0].Trim());

    private static string NamesOf(string directive) => directive.Substring(FieldsDirective.Length + 1).Trim();

    private static ReadOnlySpan<byte> WithoutLastSpaces(ReadOnlySpan<byte> line)
    {
        while (line is [.., (byte)' '])
        {
            line = line[..^1];
        }

        return line;
    }

    // Splits the entry, and returns by how many fields it misses the header.
    [MethodImpl(Hot.Path)]
    private int Misfit(FieldSplitter fields, ReadOnlySpan<byte> entry)
    {
        // IIS itself quotes nothing, and logs a client's quotes as they come.
        Columns columns = _directive!.Columns;
        fields.Split(entry, Quoting.WherePossible);
        if (fields.HasQuotedField && !columns.Fit(fields, entry))
        {
            fields.Split(entry, Quoting.None);
            fields.Split(entry, columns.Fit(fields, entry) ? Quoting.None : Quoting.WherePossible);
        }

        return Math.Abs(fields.Count - columns.Names.Length);
    }

    private void ReadDirective(string line)
    {
        if (!IsFieldsDirective(line))
        {
            return;
        }

        // The same directive again leaves the context as it is, so that work on later blocks stays good.
        Use(line == _directive?.Line ? _directive : new Directive(line, delimiter, Properties));
        _directive!.Columns.Report(Wanted);
    }

    private void Use(Directive? directive)
    {
        Context = _directive = directive;
        if (directive is not null && directive.Separator != _bySeparator.Delimiter)
        {
            _bySeparator = new FieldSplitter(directive.Separator);
        }
    }

    private sealed class Directive
    {
        private readonly bool _isZeek;

        public Directive(string line, byte? delimiter, IReadOnlyList<string?> wanted)
        {
            string names = NamesOf(line);
            (Line, Header, _isZeek) = (line, Encoding.UTF8.GetBytes(names), line[FieldsDirective.Length] == '\t');
            Separator = delimiter ?? (byte)(_isZeek ? '\t' : Array.Find(['\t', ',', ' '], (names + " ").Contains));
            Columns = new Columns(names.Split([(char)Separator, ' '], StringSplitOptions.RemoveEmptyEntries), wanted);
        }

        public string Line { get; }

        public byte[] Header { get; }

        public byte Separator { get; }

        public Columns Columns { get; }

        public string? ValueOf(string field) => MeansNoValue(Encoding.UTF8.GetBytes(field)) ? null : field;

        public bool MeansNoValue(ReadOnlySpan<byte> field) =>
            field is [(byte)'-'] || (_isZeek && field.SequenceEqual("(empty)"u8));
    }
}
