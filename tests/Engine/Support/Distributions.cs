using MathNet.Numerics.Distributions;

namespace CvmCoverage.Tests.Support;

internal static class Distributions
{
    /// <summary>The p-value of a chi-squared test that two samples of whole numbers have one distribution.</summary>
    public static double Compare(IEnumerable<long> first, IEnumerable<long> second)
    {
        long[] a = [.. first], b = [.. second];
        Assert.Equal(a.Length, b.Length);
        (double statistic, int bins, int inFirst, int inBoth) = (0, 0, 0, 0);
        foreach (var value in a.Select(x => (x, First: 1)).Concat(b.Select(x => (x, First: 0))).GroupBy(each => each.x).OrderBy(group => group.Key))
        {
            inFirst += value.Sum(each => each.First);
            inBoth += value.Count();
            if (inBoth >= 40)
            {
                (statistic, bins, inFirst, inBoth) = (statistic + (Math.Pow((2 * inFirst) - inBoth, 2) / inBoth), bins + 1, 0, 0);
            }
        }

        return 1 - ChiSquared.CDF(bins - 1, statistic);
    }
}
