using CvmCoverage.Sampling;
using CvmCoverage.Statistics;

namespace CvmCoverage;

/// <summary>How often each sampled class is in the whole stream, as far as an estimator can tell. The caller holds its lock.</summary>
internal sealed class SampledClassCounts
{
    private readonly long _length;
    private readonly long?[] _exact;
    private readonly int[] _unknown;
    private readonly SketchFit? _fit;

    public SampledClassCounts(CoverageEstimator estimator)
    {
        _length = estimator.ItemCount;
        Classes = estimator.Sampler.Buffer.Classes();
        _exact = [.. Classes.Select(sampled => estimator.Table is not { } table ? null : estimator.Sampler.Round == 0 ? sampled.Count : table.CountOf(sampled.Id))];
        _unknown = [.. Enumerable.Range(0, Classes.Length).Where(at => _exact[at] is null)];
        if (estimator is { Sketch: { } sketch, Table: { } known } && _unknown.Length is > 0 and <= SketchFit.ClassLimit)
        {
            _fit = new SketchFit(sketch, known.Held, [.. _unknown.Select(at => Classes[at].Id)]);
        }
    }

    public SampledClass[] Classes { get; }

    public bool IsExact => _unknown.Length == 0;

    /// <summary>For each of <see cref="Classes"/>: its exact count, else its fitted one, else null.</summary>
    public long?[] StreamCounts()
    {
        long?[] counts = [.. _exact];
        for (int j = 0; _fit is not null && j < _unknown.Length; j++)
        {
            counts[_unknown[j]] = Math.Max(Classes[_unknown[j]].Count, (long)Math.Round(Math.Min(_fit.Counts[j], _length)));
        }

        return counts;
    }

    /// <summary>Precise mode's coverage: the sum of the counts over m.</summary>
    public Bounded Coverage(GoodEstimator good, double z)
    {
        double exact = _exact.Sum(count => count ?? 0);
        return _fit is not null
            ? good.CombineWith((exact + _fit.Counts.Sum()) / _length, _fit.TotalVariance / _length / _length, z)
            : IsExact ? Bounded.Exactly(exact / _length) : good.Interval(z);
    }
}
