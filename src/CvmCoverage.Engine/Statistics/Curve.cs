namespace CvmCoverage.Statistics;

/// <summary>
/// The expected coverage of a sample, by its size. Exact counts give it outright. Otherwise the sample and the class
/// table each give an estimate, weighted by its precision. That blend can dip, so it is taken on a fixed grid and
/// straightened there: a point then never depends on which others were asked for.
/// </summary>
internal sealed class Curve
{
    private const double GridRatio = 1.05;

    private readonly StreamCounts? _exact;
    private readonly long[] _sizes = [];
    private readonly double[] _coverages = [];
    private readonly double[] _deviations = [];

    /// <param name="sample">Null if the sample is empty.</param>
    /// <param name="stream">Null in Fast mode, where the curve ends at the sample's size.</param>
    public Curve(Rarefaction? sample, StreamCounts? stream)
    {
        LargestSize = stream?.Length ?? sample?.Size ?? 0;
        if (stream is { IsExact: true })
        {
            _exact = stream;
            return;
        }

        _sizes = [.. Grid(LargestSize)];
        MissedShare[] missed = [.. _sizes.Select(size => Blend(sample?.Missed(size), stream?.Missed(size)))];
        _deviations = [.. missed.Select(share => Math.Sqrt(share.Variance))];

        // A sample covers at least its own items.
        double OwnShare(int at) => stream is null ? 0 : (double)_sizes[at] / LargestSize;
        _coverages = NeverFalling([.. missed.Select((share, at) => Math.Max(1 - share.Value, OwnShare(at)))]);
    }

    public long LargestSize { get; }

    /// <summary>The buffer that yields at least this sample in 95 % of runs, however long the stream.</summary>
    /// <remarks>At worst it has just been halved, and holds Binomial(n, ½) items: n/2 − z·√n/2 ≥ t.</remarks>
    public static double BufferFor(long size)
    {
        double z = Normal.CriticalValue(0.9);
        return Math.Ceiling(Math.Pow((z + Math.Sqrt((z * z) + (8.0 * size))) / 2, 2));
    }

    public Bounded At(long size, double z)
    {
        double coverage = _exact is null ? Interpolate(_coverages, size) : 1 - _exact.Missed(size).Value;
        double deviation = _exact is null ? Interpolate(_deviations, size) : 0;
        return Bounded.Share(coverage, coverage - (z * deviation), coverage + (z * deviation));
    }

    /// <summary>The smallest size with at least this coverage, or null if the curve ends below it.</summary>
    public long? SizeFor(double coverage)
    {
        long low = 1, high = LargestSize;
        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            if (Reaches(middle, coverage))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return Reaches(high, coverage) ? high : null;
    }

    private bool Reaches(long size, double coverage) => At(size, z: 0).Value >= coverage;

    private static IEnumerable<long> Grid(long last)
    {
        for (double size = 1; size < last; size = Math.Ceiling(size * GridRatio))
        {
            yield return (long)size;
        }

        yield return last;
    }

    private static MissedShare Blend(MissedShare? first, MissedShare? second)
    {
        if (first is not { } a || second is not { Variance: > 0 } b)
        {
            return second ?? first ?? default;
        }

        double weight = b.Variance / (a.Variance + b.Variance);
        return new MissedShare((weight * a.Value) + ((1 - weight) * b.Value), weight * a.Variance);
    }

    // Midway between the highest value so far and the lowest still to come, which leaves a rising stretch as it is.
    private static double[] NeverFalling(double[] values) =>
        [.. values.Select((_, at) => (values.Take(at + 1).Max() + values.Skip(at).Min()) / 2)];

    private double Interpolate(double[] values, long size)
    {
        int at = Array.BinarySearch(_sizes, size);
        if (at >= 0)
        {
            return values[at];
        }

        int before = ~at - 1;
        int after = ~at;
        double rise = values[after] - values[before];
        return values[before] + (rise * (size - _sizes[before]) / (_sizes[after] - _sizes[before]));
    }
}
