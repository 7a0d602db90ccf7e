namespace CvmCoverage.Classes;

/// <summary>An item's time is a number of ticks in UTC.</summary>
internal static class Instant
{
    public const long None = 0;

    public static DateTime? ToLocal(long time) =>
        time == None ? null : new DateTime(time, DateTimeKind.Utc).ToLocalTime();
}
