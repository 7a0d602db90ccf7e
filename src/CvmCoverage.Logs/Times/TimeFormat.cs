using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CvmCoverage.Times;

/// <summary>A .NET format for times, from -TimeFormat. It finds its times anywhere in a text.</summary>
internal sealed class TimeFormat
{
    private const int Reach = 200;
    private const DateTimeStyles Styles = DateTimeStyles.AllowInnerWhite | DateTimeStyles.AssumeUniversal;
    private const string Pieces = @"'[^']*'|""[^""]*""|\\.|%|\.F+|([dfFhHKmMstyz])\1*|\s+|.";

    private readonly CultureInfo _culture = CultureInfo.CurrentCulture;
    private readonly string _format;
    private readonly string _letters;
    private readonly Regex _shape;

    public TimeFormat(string format)
    {
        _format = format.Length == 1 ? Standard(format) : format;
        string[] pieces = [.. Regex.Matches(_format, Pieces).Cast<Match>().Select(match => match.Value)];
        _letters = string.Concat(pieces.Select(piece => piece[0]));
        _shape = new Regex($@"(?<!\d){string.Concat(pieces.Select(ShapeOf))}(?!\d)", RegexOptions.CultureInvariant);
        if (_letters.IndexOfAny(['d', 'H', 'h']) < 0 || Has("YD") || (Has("d") && !Has("M")) || !CanWrite())
        {
            throw Invalid(format);
        }

        int day = _letters.LastIndexOf('d');
        int month = _letters.IndexOf('M');
        int year = _letters.IndexOf('y');
        Order = year >= 0 && year < month
            ? DateOrder.YearFirst
            : day < month ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }

    public DateOrder Order { get; }

    /// <summary>Without one, the format only settles the order of a date.</summary>
    public bool HasClock => Has("Hh");

    public Stamp Find(ReadOnlySpan<byte> text) => Find(text, out _, out _);

    public Stamp Find(ReadOnlySpan<byte> text, out int start, out int end)
    {
        // One character for each byte of a bad sequence would do no better: such a line is repaired before it is read.
        string line = Encoding.UTF8.GetString(text[..Math.Min(text.Length, Reach)]);
        for (Match match = _shape.Match(line); match.Success; match = match.NextMatch())
        {
            if (TryParse(match.Value, out DateTimeOffset time))
            {
                start = Math.Min(text.Length, Encoding.UTF8.GetByteCount(line.Substring(0, match.Index)));
                end = Math.Min(text.Length, start + Encoding.UTF8.GetByteCount(match.Value));
                return StampOf(time, match.Value);
            }
        }

        start = 0;
        end = 0;
        return default;
    }

    private static CoverageException Invalid(string format) => new(
        Fault.InvalidTimeFormat,
        $"-TimeFormat takes a .NET format for dates, such as 'dd/MM/yyyy HH:mm:ss', not {Printable.Quote(format)}. "
            + "In it yyyy is the year, MM the month, dd the day and mm the minute.");

    private static string ShapeOf(string piece) => piece switch
    {
        ['\'' or '"', .., '\'' or '"'] => Regex.Escape(piece.Substring(1, piece.Length - 2)),
        ['\\', var escaped] => Regex.Escape(escaped.ToString()),
        "%" => "",
        ['d' or 'M', _, _, ..] or ['t', ..] => @"[\p{L}.]+",
        ['d' or 'M' or 'H' or 'h' or 'm' or 's' or 'y'] => @"\d{1,2}",
        ['d' or 'M' or 'H' or 'h' or 'm' or 's' or 'y' or 'f', ..] => $@"\d{{{piece.Length}}}",
        ['.', 'F', ..] => @"(?:\.\d{1,7})?",
        ['F', ..] => @"\d{0,7}",
        ['K', ..] => @"(?:Z|[+-]\d\d:?\d\d)?",
        ['z', ..] => @"[+-]\d\d?(?::?\d\d)?",
        _ => char.IsWhiteSpace(piece[0]) ? @"\s+" : Regex.Escape(piece),
    };

    private string Standard(string format)
    {
        try
        {
            return _culture.DateTimeFormat.GetAllDateTimePatterns(format[0])[0];
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            throw Invalid(format);
        }
    }

    private bool Has(string letters) => _letters.IndexOfAny(letters.ToCharArray()) >= 0;

    private bool CanWrite()
    {
        try
        {
            return TryParse(DateTimeOffset.UtcNow.ToString(_format, CultureInfo.InvariantCulture), out _);
        }
        catch (FormatException)
        {
            return false;
        }
    }

    private bool TryParse(string text, out DateTimeOffset time) =>
        DateTimeOffset.TryParseExact(text, _format, CultureInfo.InvariantCulture, Styles, out time)
        || DateTimeOffset.TryParseExact(text, _format, _culture, Styles, out time);

    private Stamp StampOf(DateTimeOffset time, string text) => new()
    {
        Kind = !Has("d") ? StampKind.NoDate : Has("y") ? StampKind.Full : StampKind.NoYear,
        Year = (short)time.Year,
        Month = (short)time.Month,
        Day = (short)time.Day,
        Ticks = time.TimeOfDay.Ticks,
        OffsetMinutes = (short)time.Offset.TotalMinutes,
        HasZone = Has("z") || text.EndsWith("Z", StringComparison.Ordinal)
            || text.EndsWith("GMT", StringComparison.Ordinal) || (Has("K") && Regex.IsMatch(text, @"[+-]\d\d:?\d\d$")),
    };
}
