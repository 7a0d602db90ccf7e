namespace CvmCoverage.Reporting;

/// <summary>Makes the estimate of a snapshot.</summary>
internal static class Estimates
{
    public const double UsualConfidenceLevel = 0.95;

    public static void CheckConfidenceLevel(double level)
    {
        if (level is not (> 0 and < 1))
        {
            throw new CoverageException(
                Fault.InvalidConfidenceLevel,
                $"-ConfidenceLevel must be above 0 and below 1, {Printable.NotAShare(level)}");
        }
    }

    public static CoverageEstimate Of(EstimatorState state, double confidenceLevel)
    {
        double z = Normal.CriticalValue(confidenceLevel);
        SampleBuffer sample = state.Sampler.Buffer;
        var good = new GoodEstimator(
            sample.Count, sample.ClassesHeld(times: 1), sample.ClassesHeld(times: 2), 1 - state.SampledShare);
        bool hasItems = sample.Count > 0 || state.Sampler.Rate < 1;
        (Bounded? coverage, bool isExact) = hasItems ? Coverage(state, good, z) : default;
        StreamCounts? stream = state.StreamCounts();
        Bounded? distinct = stream is null ? null : state.DistinctClasses(stream, z);
        return new CoverageEstimate
        {
            Coverage = coverage?.Value,
            LowerBound = coverage?.Lower,
            UpperBound = coverage?.Upper,
            ConfidenceLevel = confidenceLevel,
            IsExact = isExact,
            GoodTuring = sample.Count > 0 ? good.GoodTuring : null,
            PaperEstimate = hasItems ? 1 - ((double)good.Singletons / state.Sampler.Capacity) : null,
            ItemCount = state.ItemCount,
            SkippedCount = state.Mode == CoverageMode.Fast ? null : state.SkippedCount,
            SampleSize = sample.Count,
            SampleClassCount = sample.ClassCount,
            SingletonCount = good.Singletons,
            DoubletonCount = good.Doubletons,
            SamplingRate = state.Sampler.Rate,
            BufferSize = state.Sampler.Capacity,
            Mode = state.Mode,
            Seed = state.Seeds[0],
            DistinctCount = Whole(distinct?.Value, Math.Round),
            DistinctLowerBound = Whole(distinct?.Lower, Math.Floor),
            DistinctUpperBound = Whole(distinct?.Upper, Math.Ceiling),
            NewClassChance = hasItems ? stream?.NewClassChance : null,
            TrueCoverage = hasItems ? TrueCoverage(state) : null,
            ClassLimit = state.List?.Limit,
            ExcludedCount = state.ExcludedCount,
            Group = state.Group,
            Start = Instant.ToLocal(state.Start),
            Interval = state.Interval,
        };
    }

    private static (Bounded? Coverage, bool IsExact) Coverage(EstimatorState state, GoodEstimator good, double z)
    {
        if (good.Size == 0 || state.Sampler.Round == 0)
        {
            return (Bounded.Exactly(good.Size == 0 ? 0 : 1), true);
        }

        if (state.Mode != CoverageMode.Precise)
        {
            return (good.Interval(z), false);
        }

        var counts = new SampledClassCounts(state);
        return (counts.Coverage(good, z), counts.IsExact);
    }

    private static double? TrueCoverage(EstimatorState state) => state.List is { IsComplete: true } list
        ? (double)state.Sampler.Buffer.Classes().Sum(sampled => list.Find(sampled.Id).Count) / state.ItemCount
        : null;

    private static long? Whole(double? count, Func<double, double> round) =>
        count is { } known ? (long)round(known) : null;
}
