namespace CvmCoverage.Times;

internal enum StampKind : byte
{
    None,

    /// <summary>The year, month and day are known.</summary>
    Full,

    /// <summary>It has no year, as in syslog.</summary>
    NoYear,

    /// <summary>Its three numbers are held in the order in which they were written, as in 01/06/2026.</summary>
    Unordered,

    /// <summary>A time of day alone.</summary>
    NoDate,

    /// <summary>Unix time: the ticks are those of the instant, in UTC.</summary>
    Instant,
}

/// <summary>A time as it is written. A <see cref="Clock"/> makes an instant of it.</summary>
internal struct Stamp
{
    public StampKind Kind;
    public bool HasZone;
    public short OffsetMinutes;
    public short Year;
    public short Month;
    public short Day;

    /// <summary>Where it stands in its text.</summary>
    public short Start;
    public short End;

    /// <summary>The time of day.</summary>
    public long Ticks;

    public readonly bool Exists => Kind != StampKind.None;

    public readonly bool IsLaidOutAs(in Stamp other) =>
        Kind == other.Kind && (!Exists || (Start == other.Start && End == other.End));

    public static Stamp At(long utcTicks) => new() { Kind = StampKind.Instant, Ticks = utcTicks };
}
