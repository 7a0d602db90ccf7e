namespace CvmCoverage.Reporting;

/// <summary>How often each sampled class is in the whole stream, as far as a snapshot can tell.</summary>
internal sealed class SampledClassCounts
{
    private readonly EstimatorState _state;
    private readonly SampledClass[] _classes;
    private readonly long?[] _exact;
    private readonly int[] _unknown;
    private readonly SketchFit? _fit;

    public SampledClassCounts(EstimatorState state)
    {
        _state = state;
        _classes = state.Sampler.Buffer.Classes();
        _exact = [.. _classes.Select(state.CountOf)];
        _unknown = [.. Enumerable.Range(0, _classes.Length).Where(at => _exact[at] is null)];
        if (state is { Sketch: { } sketch, Table: { } table } && _unknown.Length is > 0 and <= SketchFit.ClassLimit)
        {
            _fit = new SketchFit(sketch, table.Held, [.. _unknown.Select(at => _classes[at].Id)]);
        }
    }

    public bool IsExact => _unknown.Length == 0;

    /// <summary>The rows of the sample, commonest first.</summary>
    public CoverageSampleRow[] Rows()
    {
        long?[] inStream = WithFitted();
        IEnumerable<CoverageSampleRow> rows = _classes.Select((sampled, at) => new CoverageSampleRow
        {
            Name = sampled.Name,
            Count = sampled.Count,
            Share = (double)sampled.Count / _state.SampleSize,
            StreamCount = inStream[at],
            IsExact = _exact[at] is not null,
        });
        return [.. rows.OrderByDescending(row => row.Count).ThenBy(row => row.Name, StringComparer.Ordinal)];
    }

    /// <summary>Precise mode's coverage: the sum of the counts over m.</summary>
    public Bounded Coverage(GoodEstimator good, double z)
    {
        long length = _state.ItemCount;
        double exact = _exact.Sum(count => count ?? 0);
        if (_fit is not null)
        {
            return good.CombineWith((exact + _fit.Counts.Sum()) / length, _fit.TotalVariance / length / length, z);
        }

        return IsExact ? Bounded.Exactly(exact / length) : good.Interval(z);
    }

    private long?[] WithFitted()
    {
        long?[] counts = [.. _exact];
        for (int j = 0; _fit is not null && j < _unknown.Length; j++)
        {
            long fitted = (long)Math.Round(Math.Min(_fit.Counts[j], _state.ItemCount));
            counts[_unknown[j]] = Math.Max(_classes[_unknown[j]].Count, fitted);
        }

        return counts;
    }
}
