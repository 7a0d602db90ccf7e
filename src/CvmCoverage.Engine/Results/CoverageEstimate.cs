using CvmCoverage.Sampling;
using CvmCoverage.Statistics;

namespace CvmCoverage;

/// <summary>What an estimator knew at one moment. Shares lie in [0, 1]; what is not known is null.</summary>
public sealed class CoverageEstimate
{
    private readonly Bounded? _coverage;
    private readonly Bounded? _distinct;

    internal CoverageEstimate(CoverageEstimator estimator, double confidenceLevel)
    {
        double z = Normal.CriticalValue(confidenceLevel);
        lock (estimator.Gate)
        {
            SampleBuffer sample = estimator.Sampler.Buffer;
            ConfidenceLevel = confidenceLevel;
            ItemCount = estimator.ItemCount;
            SkippedCount = estimator.SkippedCount;
            SampleSize = sample.Count;
            SampleClassCount = sample.ClassCount;
            SingletonCount = sample.ClassesHeld(times: 1);
            DoubletonCount = sample.ClassesHeld(times: 2);
            SamplingRate = estimator.Sampler.Rate;
            BufferSize = estimator.BufferSize;
            Mode = estimator.Mode;
            Seed = estimator.Seed;
            StreamCounts? stream = estimator.StreamCounts();
            _distinct = stream?.Distinct(z).Clip(stream.IsExact ? 0 : Math.Max(SampleClassCount, ClassTable.Capacity + 1), ItemCount);
            if (SampleSize > 0 || SamplingRate < 1)
            {
                var good = new GoodEstimator(SampleSize, SingletonCount, DoubletonCount, 1 - estimator.SampledShare);
                (_coverage, IsExact) = CoverageOf(estimator, good, z);
                GoodTuring = SampleSize > 0 ? good.GoodTuring : null;
                PaperEstimate = 1 - ((double)SingletonCount / BufferSize);
                NewClassChance = stream?.NewClassChance;
            }
        }
    }

    /// <summary>The share of the stream's items whose class is in the sample.</summary>
    public double? Coverage => _coverage?.Value;

    public double? LowerBound => _coverage?.Lower;

    public double? UpperBound => _coverage?.Upper;

    public double ConfidenceLevel { get; }

    /// <summary>The coverage is known, not estimated.</summary>
    public bool IsExact { get; }

    /// <summary>Good's formula for an endless stream: 1 − singletons / sample size.</summary>
    public double? GoodTuring { get; }

    /// <summary>The paper's last line, 1 − singletons / buffer size, which runs high.</summary>
    public double? PaperEstimate { get; }

    public long ItemCount { get; }

    public long? SkippedCount { get; }

    public long SampleSize { get; }

    public long SampleClassCount { get; }

    public long SingletonCount { get; }

    public long DoubletonCount { get; }

    public double SamplingRate { get; }

    public long BufferSize { get; }

    public CoverageMode Mode { get; }

    public long Seed { get; }

    /// <summary>The classes in the whole stream.</summary>
    public long? DistinctCount => Whole(_distinct?.Value, Math.Round);

    public long? DistinctLowerBound => Whole(_distinct?.Lower, Math.Floor);

    public long? DistinctUpperBound => Whole(_distinct?.Upper, Math.Ceiling);

    /// <summary>The chance that the next item is of a class that the whole stream has not shown.</summary>
    public double? NewClassChance { get; }

    private static (Bounded Coverage, bool IsExact) CoverageOf(CoverageEstimator estimator, GoodEstimator good, double z)
    {
        if (good.Size == 0 || estimator.Sampler.Round == 0)
        {
            return (Bounded.Exactly(good.Size == 0 ? 0 : 1), true);
        }

        SampledClassCounts? counts = estimator.Mode == CoverageMode.Precise ? new SampledClassCounts(estimator) : null;
        return counts is null ? (good.Interval(z), false) : (counts.Coverage(good, z), counts.IsExact);
    }

    private static long? Whole(double? count, Func<double, double> round) => count is { } known ? (long)round(known) : null;
}
