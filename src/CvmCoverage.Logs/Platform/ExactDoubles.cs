using System.Globalization;
using System.Numerics;

namespace CvmCoverage.Platform;

/// <summary>Converts between binary and decimal in whole numbers, for the runtimes that round twice.</summary>
internal static class ExactDoubles
{
    // No double's decimal form has more significant digits, so those beyond can only break a tie.
    private const int DigitLimit = 800;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>A finite number other than 0, as the format G writes it.</summary>
    public static string Format(double number, int digits)
    {
        long bits = BitConverter.DoubleToInt64Bits(number);
        int biased = (int)(bits >> 52) & 0x7FF;
        long mantissa = (bits & ((1L << 52) - 1)) | (biased == 0 ? 0 : 1L << 52);
        int power = Math.Max(biased, 1) - 1075;

        // m·2^-k is m·5^k with the point moved k places.
        string all = (power >= 0 ? new BigInteger(mantissa) << power : mantissa * BigInteger.Pow(5, -power))
            .ToString(Invariant);
        int dropped = Math.Max(0, all.Length - digits);
        string kept = Divide(BigInteger.Parse(all, Invariant), BigInteger.Pow(10, dropped)).ToString(Invariant);
        int exponent = kept.Length + dropped + Math.Min(power, 0) - 1;
        return (number < 0 ? "-" : "") + Write(kept.TrimEnd('0'), exponent, digits);
    }

    /// <summary>The nearest number with this many bits, whose last bit is worth at least 2^leastExponent.</summary>
    public static double Parse(string text, int precision, int leastExponent)
    {
        (string digits, long exponent) = Read(text.TrimStart('-'));
        double sign = text[0] == '-' ? -1 : 1;
        if (digits.Length == 0 || Math.Abs(digits.Length + exponent) > 400)
        {
            return sign * (digits.Length > 0 && exponent > 0 ? double.PositiveInfinity : 0);
        }

        BigInteger above = BigInteger.Parse(digits, Invariant) * BigInteger.Pow(10, (int)Math.Max(exponent, 0));
        var below = BigInteger.Pow(10, (int)Math.Max(-exponent, 0));
        int power = (int)Math.Floor(BigInteger.Log(above, 2) - BigInteger.Log(below, 2)) - precision - 1;
        power = Math.Max(power, leastExponent);
        above <<= Math.Max(0, -power);
        below <<= Math.Max(0, power);
        for (; above >= below << precision; power++)
        {
            below <<= 1;
        }

        // In two steps, because one power of two may be out of range when the result is not.
        return sign * (long)Divide(above, below) * PowerOfTwo(power / 2) * PowerOfTwo(power - (power / 2));
    }

    private static double PowerOfTwo(int power) => BitConverter.Int64BitsToDouble((1023L + power) << 52);

    // To the nearest, and a tie to the even one.
    private static BigInteger Divide(BigInteger above, BigInteger below)
    {
        var quotient = BigInteger.DivRem(above, below, out BigInteger rest);
        int order = (2 * rest).CompareTo(below);
        return order > 0 || (order == 0 && !quotient.IsEven) ? quotient + 1 : quotient;
    }

    // The number is digits · 10^exponent.
    private static (string Digits, long Exponent) Read(string text)
    {
        string[] halves = text.Split('e', 'E');
        long exponent = 0;
        if (halves.Length > 1)
        {
            bool fits = int.TryParse(halves[1], NumberStyles.AllowLeadingSign, Invariant, out int written);
            exponent = fits ? written : (halves[1][0] == '-' ? int.MinValue : int.MaxValue);
        }

        int point = halves[0].IndexOf('.');
        exponent -= point < 0 ? 0 : halves[0].Length - point - 1;
        string all = halves[0].Replace(".", "").TrimStart('0'), digits = all.TrimEnd('0');
        if (digits.Length > DigitLimit)
        {
            digits = digits.Substring(0, DigitLimit) + "1";
        }

        return (digits, exponent + all.Length - digits.Length);
    }

    private static string Write(string digits, int exponent, int precision)
    {
        if (exponent < -4 || exponent >= precision)
        {
            string fraction = digits.Length > 1 ? "." + digits.Substring(1) : "";
            return $"{digits[0]}{fraction}E{exponent.ToString("+00;-00", Invariant)}";
        }

        if (exponent < 0)
        {
            return "0." + new string('0', -exponent - 1) + digits;
        }

        return digits.Length > exponent + 1 ? digits.Insert(exponent + 1, ".") : digits.PadRight(exponent + 1, '0');
    }
}
