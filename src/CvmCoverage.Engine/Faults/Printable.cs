using System.Globalization;
using System.Text;

namespace CvmCoverage;

/// <summary>Makes users' text safe to show: nothing in it can move the cursor, set colours or reorder a line.</summary>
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
                _ when !IsSafe(character) =>
                    escaped.Append(@"\u").Append(((int)character).ToString("X4", CultureInfo.InvariantCulture)),
                _ => escaped.Append(character),
            };
        }

        return escaped.ToString();
    }

    public static bool IsSafe(char character) => !char.IsControl(character) && !IsLayoutControl(character);

    public static string Quote(string text) => $"'{Shorten(text)}'";

    public static string List(IEnumerable<string> names)
    {
        string[] first = [.. names.Take(ListLimit + 1).Select(Shorten)];
        return string.Join(", ", first.Take(ListLimit)) + (first.Length > ListLimit ? ", and more" : "");
    }

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A number with its noun: "1 item", "2,000 items".</summary>
    public static string Count(long number, string noun) => $"{Number(number)} {noun}{(number == 1 ? "" : "s")}";

    /// <summary>The end of an error about a number that should have been a share, and may be a percentage.</summary>
    public static string NotAShare(double given)
    {
        double percent = given is > 1 and < 100 ? given : 95;
        return FormattableString.Invariant($"not {given}. For {percent} %, type {percent / 100:0.######}.");
    }

    // Both ends are kept, because the end of a path is what tells one file from another.
    private static string Shorten(string text)
    {
        const int Half = QuoteLimit / 2;
        bool fits = text.Length <= QuoteLimit;
        return Escape(fits ? text : text.Substring(0, Half) + "..." + text.Substring(text.Length - Half));
    }

    private static bool IsLayoutControl(char character) => character
        is '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
