using System.Globalization;

namespace CvmCoverage.Reporting;

/// <summary>Answers questions about a snapshot's curve, or says why it cannot.</summary>
internal sealed class CurvePoints
{
    private const int UsualPoints = 12;
    private const string UseStandard = "Measure again with -Mode Standard, which gives the curve of the whole stream.";

    private readonly Curve _curve;
    private readonly long _itemCount;
    private readonly double _z;

    public CurvePoints(EstimatorState state, double confidenceLevel)
    {
        Frequencies sample = state.SampleFrequencies();
        _curve = new Curve(
            state.SampleSize == 0 ? null : new Rarefaction(sample, state.SampledShare),
            state.Sampler.Round == 0 ? new StreamCounts(sample, round: 0, state.SampleSize) : state.StreamCounts());
        _itemCount = state.ItemCount;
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

    private string Largest => Printable.Count(_curve.LargestSize, "item");

    /// <summary>About a dozen round sizes, evenly spread on a log scale, up to the end of the curve.</summary>
    public IEnumerable<long> UsualSizes()
    {
        double first = _curve.LargestSize < 500 ? 1 : 10;
        return Enumerable.Range(0, UsualPoints - 1)
            .Select(step => Rounded(first * Math.Pow(_curve.LargestSize / first, step / (UsualPoints - 1.0))))
            .Append(_curve.LargestSize)
            .Distinct();
    }

    public CoverageCurvePoint At(long size)
    {
        if (size > _itemCount)
        {
            throw new CoverageException(
                Fault.BeyondStream,
                $"A sample of {Printable.Number(size)} is larger than the stream. Ask for at most {Largest}.");
        }

        if (size > _curve.LargestSize)
        {
            throw BeyondSample($"so it says nothing of {Printable.Number(size)}");
        }

        // A buffer that never fills keeps everything.
        double buffer = Math.Min(Curve.BufferFor(size), _itemCount + 1.0);
        Bounded coverage = _curve.At(size, _z);
        return new CoverageCurvePoint
        {
            SampleSize = size,
            Coverage = coverage.Value,
            LowerBound = coverage.Lower,
            UpperBound = coverage.Upper,
            BufferSize = buffer <= EstimatorState.LargestBuffer ? (long)buffer : null,
        };
    }

    public CoverageCurvePoint Reaching(double coverage) => _curve.SizeFor(coverage) is { } size
        ? At(size)
        : throw BeyondSample(FormattableString.Invariant($"where the coverage is still below {coverage}"));

    private static long Rounded(double size)
    {
        string digits = size.ToString(size < 10 ? "G1" : "G2", CultureInfo.InvariantCulture);
        return (long)double.Parse(digits, CultureInfo.InvariantCulture);
    }

    private CoverageException BeyondSample(string consequence) => new(
        Fault.BeyondSample,
        $"In Fast mode the curve ends at the sample's {Largest}, {consequence}. {UseStandard}");
}
