namespace CvmCoverage.Statistics;

/// <summary>Whether a class's counts in two streams differ by more than chance.</summary>
internal static class CountChange
{
    /// <summary>The chance that any class is reported, if none has changed.</summary>
    public const double Significance = 0.01;

    // Fewer items than this, on either side, give a ratio that is mostly noise.
    private const int CommonCount = 5;
    private const int FewestVotes = 3;

    /// <summary>
    /// How many items the stream has for each of the baseline's: the median ratio of the common classes, which a flood
    /// does not move. Where hardly any class is common, all the others together count as one more.
    /// </summary>
    /// <param name="classes">The counts of every class of either side.</param>
    public static double Scale(IReadOnlyList<(long Before, long After)> classes)
    {
        static bool IsCommon((long Before, long After) counts) => Math.Min(counts.Before, counts.After) >= CommonCount;
        List<(long Before, long After)> votes = [.. classes.Where(IsCommon)];
        if (votes.Count < FewestVotes && Pool([.. classes.Where(counts => !IsCommon(counts))]) is var pool
            && IsCommon(pool))
        {
            votes.Add(pool);
        }

        if (votes.Count == 0)
        {
            votes.Add((Math.Max(1, classes.Sum(counts => counts.Before)), classes.Sum(counts => counts.After)));
        }

        // Of two in the middle the lower is taken, since floods are commoner than droughts.
        double[] ratios = [.. votes.Select(counts => (double)counts.After / counts.Before).OrderBy(ratio => ratio)];
        return ratios[(ratios.Length - 1) / 2];
    }

    /// <summary>
    /// The exact test of two Poisson counts (Przyborowski and Wilenski, 1940). Given their sum n, the second is
    /// Binomial(n, s/(1 + s)) if nothing has changed but the scale s. This is twice the tail that it lies in.
    /// </summary>
    public static double Chance(long before, long after, double scale) => Math.Min(1, 2 * (after > scale * before
        ? UpperTail(after, before + after, scale / (1 + scale))
        : UpperTail(before, before + after, 1 / (1 + scale))));

    // One class that has flooded or stopped would speak for all.
    private static (long Before, long After) Pool((long Before, long After)[] rare)
    {
        long before = rare.Sum(counts => counts.Before);
        long after = rare.Sum(counts => counts.After);
        (long Before, long After)[] even =
            Array.FindAll(rare, counts => 4 * counts.Before <= before && 4 * counts.After <= after);
        return (even.Sum(counts => counts.Before), even.Sum(counts => counts.After));
    }

    // P(X ≥ k) for X ~ Binomial(n, p), where k is at or above the mean, so that the terms only fall.
    private static double UpperTail(long k, long n, double p)
    {
        double logChoose = LogFactorial(n) - LogFactorial(k) - LogFactorial(n - k);
        double sum = 0, term = Math.Exp(logChoose + (k * Math.Log(p)) + ((n - k) * Math.Log(1 - p)));
        for (; k <= n && sum + term > sum; k++)
        {
            sum += term;
            term *= (n - k) * p / ((k + 1) * (1 - p));
        }

        return sum;
    }

    // Stirling's series, which from 16 on is right to 12 digits.
    private static double LogFactorial(long n) => n < 16
        ? Enumerable.Range(1, (int)n).Sum(factor => Math.Log(factor))
        : ((n + 0.5) * Math.Log(n)) - n + (0.5 * Math.Log(2 * Math.PI))
            + (1 / (12.0 * n)) - (1 / (360 * Math.Pow(n, 3))) + (1 / (1260 * Math.Pow(n, 5)));
}
