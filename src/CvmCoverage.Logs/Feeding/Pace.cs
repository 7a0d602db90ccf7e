namespace CvmCoverage.Feeding;

/// <summary>How a file's reading is divided up. No result depends on it.</summary>
/// <param name="Workers">The threads beside the caller's, which works too.</param>
/// <param name="BlockSize">Large enough to be worth handing over, and small enough for the processor's cache.</param>
/// <param name="AloneBytes">How much is read before a thread is started.</param>
internal sealed record Pace(int Workers, int BlockSize = 128 * 1024, long AloneBytes = 1024 * 1024)
{
    // One thread feeds the estimator, and cannot keep up with more.
    private const int MostWorkers = 7;

    public static Pace Usual { get; } = new(Math.Min(Environment.ProcessorCount - 1, MostWorkers));

    /// <summary>The blocks that may be in flight.</summary>
    public int Depth => (2 * Workers) + 3;
}
