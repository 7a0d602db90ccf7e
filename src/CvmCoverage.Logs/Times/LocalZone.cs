using System.Runtime.CompilerServices;

namespace CvmCoverage.Times;

/// <summary>Between UTC and a zone's clocks, in ticks. It belongs to one thread.</summary>
internal sealed class LocalZone(TimeZoneInfo zone)
{
    // Clocks change only on a quarter of an hour, and a log's next time is most often in the same one.
    private const long Quarter = 15 * TimeSpan.TicksPerMinute;

    private (long Quarter, long Offset) _ofUtc = (-1, 0);
    private (long Quarter, long Offset) _ofLocal = (-1, 0);

    [MethodImpl(Hot.Inline)]
    public long OffsetAt(long utc)
    {
        if (utc / Quarter != _ofUtc.Quarter)
        {
            _ofUtc = (utc / Quarter, Ask(utc));
        }

        return _ofUtc.Offset;
    }

    /// <summary>A time that the clocks show twice is the first. One that they skip is read by the old offset.</summary>
    [MethodImpl(Hot.Inline)]
    public long ToUtc(long local)
    {
        if (local / Quarter != _ofLocal.Quarter)
        {
            long before = Ask(local - TimeSpan.TicksPerDay);
            long after = Ask(local + TimeSpan.TicksPerDay);
            bool isAfter = before != after && Ask(local - before) != before && Ask(local - after) == after;
            _ofLocal = (local / Quarter, isAfter ? after : before);
        }

        return local - _ofLocal.Offset;
    }

    /// <summary>
    /// When the interval that holds an instant starts, on a round local time. An hour that the clocks show twice is two
    /// intervals, and a day of 25 hours is one.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public long StartOfInterval(long utc, long length)
    {
        long local = utc + OffsetAt(utc), sinceStart = local % length;
        return length <= TimeSpan.TicksPerHour ? utc - sinceStart : ToUtc(local - sinceStart);
    }

    [MethodImpl(Hot.Aside)]
    private long Ask(long utc) =>
        zone.GetUtcOffset(new DateTime(Math.Max(0, Math.Min(utc, DateTime.MaxValue.Ticks)), DateTimeKind.Utc)).Ticks;
}
