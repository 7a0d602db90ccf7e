namespace CvmCoverage.Statistics;

/// <summary>Drawing without replacement.</summary>
internal static class Hypergeometric
{
    private const int LongestProduct = 64;

    /// <summary>C(m − f, t) / C(m, t): the chance that t items drawn from m include none of some f.</summary>
    public static double ChanceOfNone(long m, long f, long t)
    {
        // It is symmetric in f and t: Π (1 − j/(m − i)) over i < k, where k is the smaller and j the larger.
        long k = Math.Min(f, t);
        long j = Math.Max(f, t);
        if (k > m - j)
        {
            return 0;
        }

        if (k > LongestProduct)
        {
            // With fewer than 16 items to spare, the chance is below 10^-24.
            return m - j - k < 16 ? 0 : Math.Exp((k * LogOfRest((double)j / m)) + Excess(m - j, k) - Excess(m, k));
        }

        double chance = 1;
        for (long i = 0; i < k; i++)
        {
            chance *= (double)(m - i - j) / (m - i);
        }

        return chance;
    }

    // log(n! / (n − k)!) − k·log n + k, by Stirling's series. Written so, no large terms cancel.
    private static double Excess(long n, long k) =>
        (-(n - k + 0.5) * LogOfRest((double)k / n)) + Correction(n) - Correction(n - k);

    private static double Correction(double n) => (1 / (12 * n)) - (1 / (360 * n * n * n));

    // log(1 − x), also where 1 − x rounds.
    private static double LogOfRest(double x)
    {
        double rest = 1 - x;
        return rest == 1 ? -x : Math.Log(rest) * x / (1 - rest);
    }
}
