namespace CvmCoverage.Statistics;

/// <summary>Coverage from the singletons of a non-empty sample (Good, 1953), for a finite stream.</summary>
/// <param name="Size">r, the items held.</param>
/// <param name="Singletons">s, the classes held once.</param>
/// <param name="Doubletons">d, the classes held twice.</param>
/// <param name="Unsampled">q, the share of the stream's items that is not in the sample.</param>
internal readonly record struct GoodEstimator(long Size, long Singletons, long Doubletons, double Unsampled)
{
    /// <summary>1 − s/r.</summary>
    public double GoodTuring => 1 - ((double)Singletons / Size);

    /// <summary>1 − q·s/r.</summary>
    public double Coverage => 1 - (Unsampled * Singletons / Size);

    /// <summary>
    /// Esty's variance collapses when s is near 0 or r, so the counts are padded as Agresti and Coull pad a proportion:
    /// r' = r + z², g = s + z²/2, centre = 1 − q·g/r',
    /// half-width = z·sqrt(q·(g·(1 − g/r') + 2·q·(d + ½))) / r'.
    /// </summary>
    public Bounded Interval(double z)
    {
        double size = Size + (z * z);
        double singletons = Singletons + (z * z / 2);
        double centre = 1 - (Unsampled * singletons / size);
        double halfWidth = z * Math.Sqrt(EstyVariance(size, singletons, Doubletons + 0.5));
        return Bounded.Share(Coverage, centre - halfWidth, centre + halfWidth);
    }

    /// <summary>
    /// Weights this estimate and another by their precision, and takes the narrower of their intervals. Where the two
    /// are more than five of the other's standard deviations apart, the excess counts as this one's error.
    /// </summary>
    public Bounded CombineWith(double other, double otherVariance, double z)
    {
        double excess = Math.Pow(Coverage - other, 2) - (25 * otherVariance);
        double variance = Math.Max(EstyVariance(Size, Singletons, Doubletons), excess);
        double total = variance + otherVariance;
        double value = total > 0 ? ((variance * other) + (otherVariance * Coverage)) / total : other;
        Bounded own = Interval(z);
        double halfWidth = z * Math.Sqrt(otherVariance);
        return 2 * halfWidth < own.Width
            ? Bounded.Share(value, other - halfWidth, other + halfWidth)
            : Bounded.Share(value, own.Lower, own.Upper);
    }

    // q·(s·(1 − s/r) + 2·q·d) / r²
    private double EstyVariance(double r, double s, double d) =>
        Unsampled * ((s * (1 - (s / r))) + (2 * Unsampled * d)) / (r * r);
}
