namespace CvmCoverage.Statistics;

/// <summary>What samples of other sizes would miss, judged from one sample alone.</summary>
/// <param name="sample">The counts x of the sample's classes.</param>
/// <param name="sampledShare">The share of the stream's items that is in the sample.</param>
internal sealed class Rarefaction(Frequencies sample, double sampledShare)
{
    // About what the interval of Good's estimate adds to the singletons and doubletons, for the same reason.
    private const double Padding = 3;

    /// <summary>r, the items in the sample.</summary>
    public long Size { get; } = (long)sample.Sum(count => count);

    public MissedShare Missed(long size)
    {
        double unsampled = Math.Max(0, 1 - (sampledShare * size / Size));
        MissedShare endless = size <= Size ? Thinned(size) : Extended(size);
        return new MissedShare(unsampled * endless.Value, unsampled * unsampled * endless.Variance);
    }

    // The chance that the item after t others is of a new class: Σ g(x) with g(x) = (x/r) · C(r − x, t)/C(r − 1, t).
    // That is unbiased up to t = r − 1, where it is Good's s/r. The variance is the jackknife's.
    private MissedShare Thinned(long size)
    {
        long others = Math.Min(size, Size - 1);
        double mean = sample.Sum(count => count * Step(count)) / Size;
        double jackknife = sample.Sum(count => count * Math.Pow(Step(count) - mean, 2));
        return new MissedShare(sample.Sum(Term), jackknife + (Padding / Size / Size));

        double Term(long count) =>
            count == 0 ? 0 : count * Hypergeometric.ChanceOfNone(Size - 1, count - 1, others) / Size;

        double Step(long count) => Term(count) - Term(count - 1);
    }

    // Beyond r the sample says only that the missed share is convex: it lies between s/r and its tangent there, whose
    // slope is −2·d/r². Half of that gap counts as error, so the class table takes over as soon as it is any good.
    private MissedShare Extended(long size)
    {
        MissedShare last = Thinned(Size);
        double beyond = (double)(size - Size) / Size, doubletons = sample.ClassesWith(2);
        double fall = 2 * doubletons / Size * beyond;
        double mostFall = Math.Min(last.Value + Math.Sqrt(last.Variance), 2 * (doubletons + Padding) / Size * beyond);
        double missed = last.Value == 0 ? 0 : last.Value / (1 + (fall / last.Value));
        return new MissedShare(missed, last.Variance + Math.Pow(mostFall / 2, 2));
    }
}
