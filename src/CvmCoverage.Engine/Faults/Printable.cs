using System.Globalization;
using System.Text;

namespace CvmCoverage;

/// <summary>Makes users' text safe to show: nothing in it can move the cursor, change colours or reorder a line.</summary>
internal static class Printable
{
    private const int QuoteLimit = 200;
    private const int ListLimit = 40;

    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (char character in text)
        {
            _ = character switch
            {
                '\t' => escaped.Append(@"\t"),
                '\n' => escaped.Append(@"\n"),
                '\r' => escaped.Append(@"\r"),
                _ when char.IsControl(character) || IsLayoutControl(character) =>
                    escaped.Append(@"\u").Append(((int)character).ToString("X4", CultureInfo.InvariantCulture)),
                _ => escaped.Append(character),
            };
        }

        return escaped.ToString();
    }

    public static string Quote(string text) => $"'{Shorten(text)}'";

    public static string List(IEnumerable<string> names)
    {
        string[] first = [.. names.Take(ListLimit + 1).Select(Shorten)];
        return string.Join(", ", first.Take(ListLimit)) + (first.Length > ListLimit ? ", and more" : "");
    }

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A number with its noun: "1 item", "2,000 items".</summary>
    public static string Count(long number, string noun) => $"{Number(number)} {noun}{(number == 1 ? "" : "s")}";

    // Both ends are kept, because the end of a path is what tells one file from another.
    private static string Shorten(string text) =>
        Escape(text.Length <= QuoteLimit ? text : text.Substring(0, QuoteLimit / 2) + "..." + text.Substring(text.Length - (QuoteLimit / 2)));

    private static bool IsLayoutControl(char character) =>
        character is '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
