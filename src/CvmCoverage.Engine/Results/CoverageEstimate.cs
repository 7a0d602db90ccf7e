using CvmCoverage.Sampling;
using CvmCoverage.Statistics;

namespace CvmCoverage;

/// <summary>What an estimator knew at one moment. Shares lie in [0, 1]; what is not known is null.</summary>
public sealed class CoverageEstimate
{
    private readonly Bounded? _coverage;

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
            if (SampleSize == 0 && SamplingRate == 1)
            {
                return;
            }

            PaperEstimate = 1 - ((double)SingletonCount / BufferSize);
            if (SampleSize == 0)
            {
                (_coverage, IsExact) = (Bounded.Exactly(0), true);
                return;
            }

            var good = new GoodEstimator(SampleSize, SingletonCount, DoubletonCount, 1 - estimator.SampledShare);
            GoodTuring = good.GoodTuring;
            (_coverage, IsExact) = SamplingRate == 1 ? (Bounded.Exactly(1), true) : (good.Interval(z), false);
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
}
