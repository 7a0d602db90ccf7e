using System.Globalization;
using CvmCoverage.Statistics;

namespace CvmCoverage;

/// <summary>Answers questions about an estimator's curve as it was at one moment, or says why it cannot.</summary>
internal sealed class CurvePoints
{
    private const int UsualPoints = 12;
    private const string UseStandard = "Measure again with -Mode Standard, which gives the curve of the whole stream.";

    private readonly Curve _curve;
    private readonly long _itemCount;
    private readonly double _z;

    public CurvePoints(CoverageEstimator estimator, double confidenceLevel)
    {
        lock (estimator.Gate)
        {
            Frequencies sample = estimator.SampleFrequencies();
            _curve = new Curve(
                estimator.SampleSize == 0 ? null : new Rarefaction(sample, estimator.SampledShare),
                estimator.Sampler.Round == 0 ? new StreamCounts(sample, round: 0, estimator.SampleSize) : estimator.StreamCounts());
            _itemCount = estimator.ItemCount;
        }

        _z = Normal.CriticalValue(confidenceLevel);
        if (_curve.LargestSize == 0)
        {
            throw new CoverageException(
                Fault.NoItems,
                _itemCount == 0
                    ? "The estimator has no items, so it has no curve. Add some with Add-CoverageItem."
                    : $"In Fast mode the curve comes from the sample, which is empty. {UseStandard}");
        }
    }

    /// <summary>About a dozen round sizes, evenly spread on a log scale, up to the end of the curve.</summary>
    public IEnumerable<long> UsualSizes()
    {
        double first = _curve.LargestSize < 500 ? 1 : 10;
        return Enumerable.Range(0, UsualPoints - 1)
            .Select(step => first * Math.Pow(_curve.LargestSize / first, step / (UsualPoints - 1.0)))
            .Select(size => (long)double.Parse(size.ToString(size < 10 ? "G1" : "G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
            .Append(_curve.LargestSize)
            .Distinct();
    }

    public CoverageCurvePoint At(long size)
    {
        if (size > _curve.LargestSize)
        {
            throw size > _itemCount
                ? new CoverageException(
                    Fault.BeyondStream,
                    $"A sample of {Printable.Number(size)} is larger than the stream. Ask for at most {Printable.Count(_curve.LargestSize, "item")}.")
                : BeyondSample($"so it says nothing of {Printable.Number(size)}");
        }

        // A buffer that never fills keeps everything.
        double buffer = Math.Min(Curve.BufferFor(size), _itemCount + 1.0);
        return new CoverageCurvePoint(size, _curve.At(size, _z), buffer <= CoverageEstimator.LargestBuffer ? (long)buffer : null);
    }

    public CoverageCurvePoint Reaching(double coverage) =>
        At(_curve.SizeFor(coverage) ?? throw BeyondSample(FormattableString.Invariant($"where the coverage is still below {coverage}")));

    private CoverageException BeyondSample(string consequence) =>
        new(Fault.BeyondSample, $"In Fast mode the curve ends at the sample's {Printable.Count(_curve.LargestSize, "item")}, {consequence}. {UseStandard}");
}
