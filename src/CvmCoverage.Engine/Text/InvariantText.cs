using System.Globalization;

namespace CvmCoverage.Text;

/// <summary>The text of a number, date or other formattable value: the same in every culture and on every runtime.</summary>
internal static class InvariantText
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Of(IFormattable value) => value switch
    {
        int number => number.ToString(Invariant),
        double number => Shortest(number, digits: 15, text => double.TryParse(text, NumberStyles.Float, Invariant, out double read) && read == number),
        float number => Shortest(number, digits: 6, text => float.TryParse(text, NumberStyles.Float, Invariant, out float read) && read == number),
        decimal number => number == 0 ? "0" : number.ToString("0.############################", Invariant),
        DateTime or DateTimeOffset => value.ToString("o", Invariant),

        // By name, because netstandard2.0 has neither type.
        _ when value.GetType().Name is "DateOnly" or "TimeOnly" && value.GetType().Namespace == "System" => value.ToString("o", Invariant),
        _ => value.ToString(null, Invariant),
    };

    // The runtimes disagree on the round-trip format, so the fewest digits that read back are found by trying. In the
    // range of everyday numbers there is no exponent, which makes 1e15, 0.00001 and their decimals the same text.
    private static string Shortest(double number, int digits, Func<string, bool> readsBack)
    {
        if (Math.Abs(number) < 9e18 && number == Math.Floor(number))
        {
            return ((long)number).ToString(Invariant);
        }

        string text;
        do
        {
            text = number.ToString("G" + digits.ToString(Invariant), Invariant);
        }
        while (++digits <= 17 && !readsBack(text));

        return Math.Abs(number) is > 1e-10 and < 1e28 ? Of(decimal.Parse(text, NumberStyles.Float, Invariant)) : text;
    }
}
