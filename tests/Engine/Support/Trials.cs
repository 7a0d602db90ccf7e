using MathNet.Numerics.Distributions;

namespace CvmCoverage.Tests.Support;

/// <summary>Estimates set against their true values, one for each of the seeds 1, 2, 3 and so on.</summary>
internal sealed class Trials(IEnumerable<Trial> trials)
{
    private readonly Trial[] _trials = [.. trials];

    public double MeanError => _trials.Average(trial => trial.Error);

    public double Rmse => Math.Sqrt(_trials.Average(trial => trial.Error * trial.Error));

    public double WorstError => _trials.Max(trial => Math.Abs(trial.Error));

    /// <summary>The share of intervals that held the truth, give or take the rounding of a double.</summary>
    public double Held => _trials.Average(trial => trial.Lower - 1e-12 <= trial.Truth && trial.Truth <= trial.Upper + 1e-12 ? 1 : 0);

    public static T[] Seeds<T>(int count, Func<long, T> run) => [.. ParallelEnumerable.Range(1, count).AsOrdered().Select(seed => run(seed))];

    public static Trials Run(int count, Func<long, Trial> run) => new(Seeds(count, run));

    /// <summary>The p-value of a chi-squared test that two samples of whole numbers have one distribution.</summary>
    public static double SameDistribution(IEnumerable<long> first, IEnumerable<long> second)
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

internal readonly record struct Trial(double Truth, double? Value, double? Lower = null, double? Upper = null)
{
    public double Error => Value!.Value - Truth;

    public static Trial OfCoverage(KnownStream stream, CoverageEstimator estimator)
    {
        var estimate = new CoverageEstimate(estimator, 0.95);
        return new Trial(stream.TrueCoverage(estimator), estimate.Coverage, estimate.LowerBound, estimate.UpperBound);
    }
}
