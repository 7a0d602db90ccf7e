#if NET
using System.Globalization;
#endif

namespace CvmCoverage.Platform;

/// <summary>Doubles to text and back, correctly rounded. .NET does that itself, and .NET Framework does not.</summary>
internal static class Doubles
{
    /// <summary>What the format G gives in .NET 8, with this many significant digits.</summary>
    public static string Format(double number, int digits) =>
#if NET
        number.ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
#else
        ExactDoubles.Format(number, digits);
#endif

    /// <summary>The double that is nearest to a number in JSON's syntax, or an infinity.</summary>
    public static double Parse(string text) =>
#if NET
        double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
#else
        ExactDoubles.Parse(text, precision: 53, leastExponent: -1074);
#endif

    public static float ParseSingle(string text) =>
#if NET
        float.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
#else
        (float)ExactDoubles.Parse(text, precision: 24, leastExponent: -149);
#endif
}
