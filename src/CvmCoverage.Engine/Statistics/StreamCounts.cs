namespace CvmCoverage.Statistics;

/// <summary>What follows from the exact counts of a random part of a stream's classes.</summary>
/// <param name="held">The counts of that part.</param>
/// <param name="round">k: each class is in it with probability 2^-k.</param>
/// <param name="length">m, the items in the stream.</param>
internal sealed class StreamCounts(Frequencies held, int round, long length)
{
    private readonly double _scale = 1L << round;

    public bool IsExact => round == 0;

    public long Length => length;

    /// <summary>2^k · (classes held with count 1) / m.</summary>
    public double NewClassChance => Math.Min(1, _scale * held.ClassesWith(1) / length);

    /// <summary>
    /// 2^k · h for h classes held. The bounds are the N for which h is within z standard deviations of N·2^-k: with
    /// a = z²·(1 − 2^-k), they are 2^k · (h + a/2 ± sqrt(a·h + a²/4)).
    /// </summary>
    public Bounded Distinct(double z)
    {
        double h = held.Sum(_ => 1), a = z * z * (1 - (1 / _scale));
        double spread = Math.Sqrt((a * h) + (a * a / 4));
        return new Bounded(_scale * h, _scale * (h + (a / 2) - spread), _scale * (h + (a / 2) + spread));
    }

    /// <summary>
    /// What a sample of t items is expected to miss: 2^k · Σ w(f) over the held counts, with
    /// w(f) = (f/m) · C(m − f, t)/C(m, t). The variance is Horvitz and Thompson's, 2^k·(2^k − 1) · Σ w(f)². That sees
    /// only held classes, so it is padded with one more of the count that would matter most, which is about m/t.
    /// </summary>
    public MissedShare Missed(long size)
    {
        long worstCount = Math.Max(1, length / (size + 1));
        return new MissedShare(
            _scale * held.Sum(count => Weight(count)),
            _scale * (_scale - 1) * (held.Sum(count => Math.Pow(Weight(count), 2)) + Math.Pow(Weight(worstCount), 2)));

        double Weight(long count) => count * Hypergeometric.ChanceOfNone(length, count, size) / length;
    }
}
