namespace CvmCoverage.Statistics;

internal static class Normal
{
    /// <summary>The z for which a standard normal variable lies in [−z, z] with the given probability.</summary>
    public static double CriticalValue(double confidence)
    {
        double low = 0, high = 8.5;
        while (high - low > 1e-13)
        {
            double middle = (low + high) / 2;
            if (ChanceWithin(middle) < confidence)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return high;
    }

    // P(|Z| < z) = 2·φ(z)·(z + z³/3 + z⁵/(3·5) + …). No term is negative, so nothing cancels.
    private static double ChanceWithin(double z)
    {
        double sum = 0;
        int odd = 1;
        for (double term = z; sum + term > sum; term *= z * z / (odd += 2))
        {
            sum += term;
        }

        return sum * Math.Sqrt(2 / Math.PI) * Math.Exp(-z * z / 2);
    }
}
