using System.Runtime.CompilerServices;

namespace CvmCoverage.Times;

/// <summary>What the user said about times.</summary>
/// <param name="AreNeeded">Items are chosen or grouped by time, so an ambiguous date is an error.</param>
internal sealed record TimeOptions(bool AreNeeded = false, TimeFormat? Format = null)
{
    public TimeZoneInfo? Zone { get; init; }
}

/// <summary>Makes instants, as ticks in UTC, of the times in one file or pipe. It belongs to one thread.</summary>
/// <param name="lastChange">When the file was last changed, in UTC. A pipe has none, and goes by the present.</param>
internal sealed class Clock(TimeOptions options, DateOrder order, DateTime? lastChange)
{
    // The writer's zone may be ahead of ours, and its lines then seem to come after the file's last change.
    private const long Leeway = 14 * TimeSpan.TicksPerHour;

    // Windows may leave the time of a file as it is for as long as its writer has it open.
    private const int StaleDays = 31;

    private readonly LocalZone _zone = new(options.Zone ?? TimeZoneInfo.Local);
    private (StampKind Kind, short Year, short Month, short Day) _date;
    private long _day;

    // The latest that a line can be, with the year and month of the day after. It moves on with the system's clock.
    private (long Ticks, int Year, int Month, int AskedAt) _latest;

    public TimeFormat? Format => options.Format;

    public DateOrder Order { get; set; } = options.Format?.Order ?? order;

    /// <summary>Times with no zone are in UTC, and not local.</summary>
    public bool IsUtc { get; set; }

    /// <summary>The time of a text in which this was found, unless -TimeFormat says otherwise.</summary>
    [MethodImpl(Hot.Inline)]
    public long Of(in Stamp found, ReadOnlySpan<byte> text) =>
        Format is { } format && (format.HasClock || !found.Exists) && !IsOfDateTime(text)
            ? Of(format.Find(text))
            : Of(found);

    [MethodImpl(Hot.Path)]
    public long Of(in Stamp stamp)
    {
        switch (stamp.Kind)
        {
            case StampKind.Full or StampKind.Unordered:
                return On(DayOf(stamp), stamp);
            case StampKind.NoYear:
                return InLatestYear(stamp);
            case StampKind.NoDate when Format is not null:
                return OnLatestDay(stamp);
            default:
                return stamp.Kind == StampKind.Instant ? stamp.Ticks : Instant.None;
        }
    }

    /// <summary>
    /// A time of day on the day of an earlier time, or on the next if it has gone back by half a day.
    /// </summary>
    public long OnDayOf(long earlier, in Stamp stamp)
    {
        if (earlier == Instant.None)
        {
            return Instant.None;
        }

        long local = earlier + _zone.OffsetAt(earlier);
        long day = local - (local % TimeSpan.TicksPerDay);
        bool isNextDay = On(day, stamp) < earlier - (TimeSpan.TicksPerDay / 2);
        return On(isNextDay ? day + TimeSpan.TicksPerDay : day, stamp);
    }

    // The text of a [datetime] needs no format.
    private static bool IsOfDateTime(ReadOnlySpan<byte> text) =>
        text.Length <= 33 && AsciiText.HasShape(text, 0, "0000-00-00t00:00:00.0000000"u8);

    [MethodImpl(Hot.Inline)]
    private long DayOf(in Stamp stamp)
    {
        if (stamp.Day != _date.Day || stamp.Month != _date.Month || stamp.Year != _date.Year
            || stamp.Kind != _date.Kind)
        {
            _day = stamp.Kind == StampKind.Unordered
                ? Resolve(stamp)
                : DateOrders.DayOf(stamp.Year, stamp.Month, stamp.Day);
            _date = (stamp.Kind, stamp.Year, stamp.Month, stamp.Day);
        }

        return _day;
    }

    [MethodImpl(Hot.Inline)]
    private long On(long day, in Stamp stamp)
    {
        if (day == Instant.None)
        {
            return Instant.None;
        }

        long shown = day + stamp.Ticks;
        return stamp.HasZone
            ? shown - (stamp.OffsetMinutes * TimeSpan.TicksPerMinute)
            : IsUtc ? shown : _zone.ToUtc(shown);
    }

    // February the 29th may be eight years back.
    [MethodImpl(Hot.Path)]
    private long InLatestYear(Stamp stamp)
    {
        if (Environment.TickCount != _latest.AskedAt || _latest.Ticks == 0)
        {
            FindLatest();
        }

        stamp.Year = (short)(stamp.Month > _latest.Month ? _latest.Year - 1 : _latest.Year);
        for (; stamp.Year >= _latest.Year - 9; stamp.Year--)
        {
            if (On(DayOf(stamp), stamp) is var time and not Instant.None && time <= _latest.Ticks)
            {
                return time;
            }
        }

        return Instant.None;
    }

    [MethodImpl(Hot.Aside)]
    private void FindLatest()
    {
        DateTime now = DateTime.UtcNow;
        DateTime changed = lastChange ?? now;
        DateTime latest = changed > now ? changed : now;
        if (changed < now.AddDays(-StaleDays))
        {
            latest = changed.AddDays(StaleDays);
        }

        latest = latest.AddTicks(Leeway);
        _latest = (latest.Ticks, latest.AddDays(1).Year, latest.AddDays(1).Month, Environment.TickCount);
    }

    [MethodImpl(Hot.Aside)]
    private long OnLatestDay(Stamp stamp)
    {
        DateTime latest = lastChange ?? DateTime.UtcNow;
        long day = latest.Date.Ticks + TimeSpan.TicksPerDay;
        while (On(day, stamp) > latest.Ticks)
        {
            day -= TimeSpan.TicksPerDay;
        }

        return On(day, stamp);
    }

    [MethodImpl(Hot.Aside)]
    private long Resolve(Stamp stamp)
    {
        if (Order.TryResolve(stamp, out long day))
        {
            return day;
        }

        string date = FormattableString.Invariant($"{stamp.Month:00}/{stamp.Day:00}/{stamp.Year:00}");
        string year = stamp.Year < 100 ? "yy" : "yyyy";
        return !options.AreNeeded ? Instant.None : throw new CoverageException(
            Fault.AmbiguousTime,
            $"The date {date} can be read in more than one way, and the dates at the start do not settle it. "
                + $"Give the order with -TimeFormat 'dd/MM/{year}' or -TimeFormat 'MM/dd/{year}'.");
    }
}
