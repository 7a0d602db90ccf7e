namespace CvmCoverage.Statistics;

/// <summary>An estimate with its interval.</summary>
internal readonly record struct Bounded(double Value, double Lower, double Upper)
{
    public double Width => Upper - Lower;

    public static Bounded Exactly(double value) => new(value, value, value);

    /// <summary>A share: the interval is widened to include the estimate, and all is clipped to [0, 1].</summary>
    public static Bounded Share(double value, double lower, double upper) =>
        new Bounded(value, Math.Min(lower, value), Math.Max(upper, value)).Clip(0, 1);

    public Bounded Clip(double least, double most)
    {
        return new Bounded(Clipped(Value), Clipped(Lower), Clipped(Upper));

        double Clipped(double value) => Math.Max(least, Math.Min(most, value));
    }
}
