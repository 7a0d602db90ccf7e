namespace CvmCoverage.Following;

/// <summary>All that a later run needs besides the estimator.</summary>
internal sealed class Progress
{
    /// <summary>Those that are gone come in the order in which they went.</summary>
    public List<Position> Files { get; } = [];

    public KnownEvents Events { get; } = new();

    /// <summary>The classes that -Unique has passed on.</summary>
    public HashSet<ulong> Passed { get; } = [];

    public static CoverageException NoPosition(string what) => new(
        Fault.PositionRequired,
        $"{what} has no position to go on from, so it cannot be used with -Checkpoint or -Wait. "
        + "Name the files with -Path, or pipe in events that have a RecordId.");
}
