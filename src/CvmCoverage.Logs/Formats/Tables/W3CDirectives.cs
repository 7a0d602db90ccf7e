using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Formats;

/// <summary>
/// What the directives of a W3C extended log have said so far. Zeek's logs have the same shape, but name their own
/// separator and markers, never quote, and escape a byte as \xNN.
/// </summary>
internal sealed class W3CDirectives
{
    private const string Fields = "#Fields";
    private const string ZeekSeparator = "#separator ";

    private static readonly string[] Markers = ["#empty_field", "#unset_field"];

    // The separator, the two markers and the fields, as written. Each is empty until its directive has come.
    private readonly string[] _lines;
    private readonly byte[] _empty;
    private readonly byte[] _unset;

    public W3CDirectives(string[] lines, byte? delimiter, PropertyLedger wanted)
    {
        _lines = lines.Length == 4 ? lines : ["", "", "", ""];
        string fields = _lines[3], names = NamesOf(fields);
        IsZeek = _lines[0].Length > 0 || fields.ElementAtOrDefault(Fields.Length) == '\t';
        Separator =
            delimiter ?? (IsZeek ? SeparatorOf(_lines[0]) : (byte)Array.Find(['\t', ',', ' '], (names + " ").Contains));
        _empty = Encoding.UTF8.GetBytes(ValueOf(_lines[1], Markers[0]) ?? (IsZeek ? "(empty)" : "-"));
        _unset = Encoding.UTF8.GetBytes(ValueOf(_lines[2], Markers[1]) ?? "-");
        Header = Encoding.UTF8.GetBytes(names);
        string[] columns = names.Split([(char)Separator, ' '], StringSplitOptions.RemoveEmptyEntries);
        Columns = fields.Length == 0 ? null : new Columns(columns, wanted);
    }

    public bool IsZeek { get; }

    public byte Separator { get; }

    public byte[] Header { get; }

    /// <summary>Null until a #Fields line has come.</summary>
    public Columns? Columns { get; }

    public string[] Lines => _lines;

    public static bool IsFields(string line) => line.StartsWith(Fields, StringComparison.OrdinalIgnoreCase)
        && line.ElementAtOrDefault(Fields.Length) is not (' ' or '\0') and var next && !char.IsLetterOrDigit(next);

    public static string NamesOf(string fields) => fields.Length == 0 ? "" : fields.Substring(Fields.Length + 1).Trim();

    /// <summary>The same directive again changes nothing, so that work on later blocks stays good.</summary>
    public W3CDirectives With(string line, byte? delimiter, PropertyLedger wanted)
    {
        int index = line.StartsWith(ZeekSeparator, StringComparison.Ordinal) ? 0
            : IsFields(line) ? 3
            : Array.FindIndex(Markers, marker => ValueOf(line, marker) is not null) is var marker and >= 0
                ? marker + 1
                : -1;
        if (index < 0 || _lines[index] == line)
        {
            return this;
        }

        string[] lines = index == 0 ? ["", "", "", ""] : [.. _lines];
        lines[index] = line;
        return new W3CDirectives(lines, delimiter, wanted);
    }

    [MethodImpl(Hot.Inline)]
    public bool MeansNoValue(ReadOnlySpan<byte> field) => field.SequenceEqual(_unset) || field.SequenceEqual(_empty);

    private static string? ValueOf(string line, string directive) =>
        line.Length > directive.Length && line.StartsWith(directive, StringComparison.Ordinal)
            ? line.Substring(directive.Length + 1)
            : null;

    private static byte SeparatorOf(string line)
    {
        var separator = new TextBuffer();
        GoStrings.AppendBytes(
            separator, Encoding.UTF8.GetBytes(line.Substring(Math.Min(line.Length, ZeekSeparator.Length))));
        return separator.Text switch
        {
            [] => (byte)'\t',
            [> 0 and not ((byte)'\r' or (byte)'\n') and var only] => only,
            _ => throw new CoverageException(
                Fault.UnsupportedFormat,
                $"The separator of {Printable.Quote(line)} is not one character. Pipe in the output of zeek-cut."),
        };
    }
}
