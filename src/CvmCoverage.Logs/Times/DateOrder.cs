namespace CvmCoverage.Times;

/// <summary>The orders that the numbers of a date such as 01/06/26 may still be in.</summary>
[Flags]
internal enum DateOrder
{
    None = 0,
    MonthFirst = 1,
    DayFirst = 2,
    YearFirst = 4,
    Any = 7,
}

internal static class DateOrders
{
    private static readonly DateOrder[] Each = [DateOrder.MonthFirst, DateOrder.DayFirst, DateOrder.YearFirst];

    /// <summary>
    /// Leaves the orders that the first such date of every line allows, or all if the lines disagree.
    /// </summary>
    public static DateOrder Narrow(this DateOrder orders, ReadOnlySpan<byte> lines, StampReader stamps)
    {
        DateOrder left = orders;
        for (int at = 0; at < lines.Length;)
        {
            Stamp stamp = FirstIn(AsciiText.NextLine(lines, ref at), stamps);
            DateOrder possible = stamp.Exists ? PossibleFor(stamp) : DateOrder.None;
            left &= possible == DateOrder.None ? DateOrder.Any : possible;
        }

        return left == DateOrder.None ? orders : left;
    }

    /// <summary>The line has such a date, and more than one order is still possible for it.</summary>
    public static bool IsOpenAfter(this DateOrder orders, ReadOnlySpan<byte> line, StampReader stamps)
    {
        Stamp stamp = FirstIn(line, stamps);
        return stamp.Exists && (orders & PossibleFor(stamp)) is var left
            && Each.Count(order => left.HasFlag(order)) > 1;
    }

    /// <summary>
    /// Gives the ticks of the day, or <see cref="Instant.None"/>. It is false if the orders disagree.
    /// </summary>
    public static bool TryResolve(this DateOrder orders, Stamp stamp, out long day)
    {
        day = Instant.None;
        foreach (DateOrder order in Each)
        {
            long read = (orders & order) == 0 ? Instant.None : DayOf(stamp, order);
            if (read != Instant.None && day != Instant.None && read != day)
            {
                return false;
            }

            if (read != Instant.None)
            {
                day = read;
            }
        }

        return true;
    }

    /// <summary>The ticks of a day, or <see cref="Instant.None"/> if there is no such day.</summary>
    public static long DayOf(int year, int month, int day)
    {
        year += year >= 100 ? 0 : year < 70 ? 2000 : 1900;
        bool exists = year is >= 1601 and < 9999 && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateTime(year, month, day).Ticks : Instant.None;
    }

    private static long DayOf(Stamp stamp, DateOrder order) => order switch
    {
        DateOrder.MonthFirst => DayOf(stamp.Year, stamp.Month, stamp.Day),
        DateOrder.DayFirst => DayOf(stamp.Year, stamp.Day, stamp.Month),
        _ => DayOf(stamp.Month, stamp.Day, stamp.Year),
    };

    private static DateOrder PossibleFor(Stamp stamp) =>
        Each.Aggregate(DateOrder.None, (all, order) => DayOf(stamp, order) == Instant.None ? all : all | order);

    private static Stamp FirstIn(ReadOnlySpan<byte> line, StampReader stamps)
    {
        for (int at = 0; at < line.Length; at = AsciiText.SkipDigits(line, at) + 1)
        {
            bool mayStart = (char)line.At(AsciiText.SkipDigits(line, at)) is '/' or '-' && AsciiText.IsDigit(line[at]);
            if (!mayStart)
            {
                continue;
            }

            if (stamps.Read(line, at, out Stamp stamp) != StampReader.None)
            {
                return stamp.Kind == StampKind.Unordered ? stamp : default;
            }

            if (stamps.ReadDate(line, at, "A/B/Y", out stamp) != StampReader.None)
            {
                return stamp;
            }
        }

        return default;
    }
}
