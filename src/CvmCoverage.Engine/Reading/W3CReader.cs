using System.Text;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>The entries of a W3C extended log. Each #Fields directive names the columns of the entries after it.</summary>
internal sealed class W3CReader(TextSource source, byte? delimiter, PropertyLedger wanted) : FieldReader(wanted)
{
    private const string FieldsDirective = "#Fields:";
    private const string NoValue = "-";

    private readonly LineReader _lines = new(source);
    private readonly TextBuffer _entry = new();
    private FieldSplitter _splitter = new((byte)' ');
    private Columns? _columns;

    public override long LineNumber => _lines.LineNumber;

    public override IEnumerable<string> FieldNames => _columns?.Names ?? [];

    public static bool IsFieldsDirective(string line) => line.StartsWith(FieldsDirective, StringComparison.OrdinalIgnoreCase);

    public override bool Read()
    {
        while (_lines.Read())
        {
            if (_lines.Line is [(byte)'#', ..])
            {
                ReadDirective(Encoding.UTF8.GetString(source.Decode(_lines.Line)));
            }
            else if (LengthWithoutSpaces(_lines.Line) > 0)
            {
                return true;
            }
        }

        return false;
    }

    public override void AppendField(TextBuffer target, int position)
    {
        int start = target.Length;
        if (_columns!.IndexAt(position) is var index and >= 0 && index < _splitter.Count)
        {
            _splitter.AppendField(target, _entry.Text, index);
            target.Length = target.Text[start..] is [(byte)'-'] ? start : target.Length;
        }
    }

    public override object ToObject() => _columns!.Pair([.. _splitter.Strings(_entry.Text).Select(value => value == NoValue ? null : value)]);

    protected override bool TryParse()
    {
        if (_columns is null)
        {
            return Reject("no #Fields line comes before it");
        }

        _entry.Clear().Append(source.Decode(_lines.Line));

        // IIS itself quotes nothing, and logs a client's quotes as they come.
        return Misfit(quotes: true) is not { } reason || Misfit(quotes: false) is null || Reject(reason);
    }

    private static int LengthWithoutSpaces(ReadOnlySpan<byte> line)
    {
        int length = line.Length;
        while (length > 0 && line[length - 1] == ' ')
        {
            length--;
        }

        return length;
    }

    private string? Misfit(bool quotes)
    {
        _splitter.Quotes = quotes;
        _splitter.Split(_entry.Text[..LengthWithoutSpaces(_entry.Text)]);
        return _columns!.Misfit(_splitter);
    }

    private void ReadDirective(string line)
    {
        if (!IsFieldsDirective(line))
        {
            return;
        }

        // Exchange separates its fields with commas, and some servers use tabs.
        string names = line.Substring(FieldsDirective.Length).Trim();
        char separator = (char?)delimiter ?? (names.Contains("\t") ? '\t' : names.Contains(",") ? ',' : ' ');
        _columns = new Columns([.. names.Split([separator, ' '], StringSplitOptions.RemoveEmptyEntries)], Wanted.Names);
        _columns.Report(Wanted);
        _splitter = new FieldSplitter((byte)separator);
    }
}
