namespace CvmCoverage.Tests.Support;

/// <summary>Estimates set against their true values, one for each of the seeds 1, 2, 3 and so on.</summary>
internal sealed class Trials(IEnumerable<Trial> trials)
{
    public Trial[] All { get; } = [.. trials];

    public double MeanError => All.Average(trial => trial.Error);

    public double Rmse => Math.Sqrt(All.Average(trial => trial.Error * trial.Error));

    public double WorstError => All.Max(trial => Math.Abs(trial.Error));

    /// <summary>The share of intervals that held the truth, give or take the rounding of a double.</summary>
    public double Held => All.Average(trial => trial.Lower - 1e-12 <= trial.Truth && trial.Truth <= trial.Upper + 1e-12 ? 1 : 0);

    public static T[] Seeds<T>(int count, Func<long, T> run) => [.. ParallelEnumerable.Range(1, count).AsOrdered().Select(seed => run(seed))];

    public static Trials Run(int count, Func<long, Trial> run) => new(Seeds(count, run));
}

internal readonly record struct Trial(double Truth, double? Value, double? Lower = null, double? Upper = null)
{
    public double Error => Value!.Value - Truth;

    public static Trial OfCoverage(KnownStream stream, EstimatorState estimator)
    {
        var estimate = Estimates.Of(estimator, 0.95);
        return new Trial(stream.TrueCoverage(estimator), estimate.Coverage, estimate.LowerBound, estimate.UpperBound);
    }
}
