using System.Globalization;

namespace CvmCoverage.Text;

/// <summary>The text of a number, date or other formattable value: the same in every culture and runtime.</summary>
internal static class InvariantText
{
    private const int MostDigits = 17;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Of(IFormattable value) => value switch
    {
        int number => number.ToString(Invariant),
        double number => Shortest(number, digits: 15, text => Doubles.Parse(text) == number),
        float number => Shortest(number, digits: 6, text => Doubles.ParseSingle(text) == number),
        decimal number => number == 0 ? "0" : number.ToString("0.############################", Invariant),
        _ => value.ToString(IsTime(value) ? "o" : null, Invariant),
    };

    // Two are known by name, because netstandard2.0 has neither.
    private static bool IsTime(IFormattable value) => value is DateTime or DateTimeOffset
        || value.GetType() is { Name: "DateOnly" or "TimeOnly", Namespace: "System" };

    // The runtimes disagree on the round-trip format, so the fewest digits that read back are found by trying. In the
    // range of everyday numbers there is no exponent, which makes 1e15, 0.00001 and their decimals the same text.
    private static string Shortest(double number, int digits, Func<string, bool> readsBack)
    {
        if (double.IsNaN(number) || double.IsInfinity(number))
        {
            return number.ToString(Invariant);
        }

        if (Math.Abs(number) < 9e18 && number == Math.Floor(number))
        {
            return ((long)number).ToString(Invariant);
        }

        string text = Doubles.Format(number, digits);
        while (digits < MostDigits && !readsBack(text))
        {
            text = Doubles.Format(number, ++digits);
        }

        bool isEveryday = Math.Abs(number) is > 1e-10 and < 1e28;
        return isEveryday ? Of(decimal.Parse(text, NumberStyles.Float, Invariant)) : text;
    }
}
