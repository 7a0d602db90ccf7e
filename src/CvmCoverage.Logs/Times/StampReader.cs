using System.Runtime.CompilerServices;

namespace CvmCoverage.Times;

/// <summary>Reads a time in any of some layouts. Each method returns where it ends, or -1.</summary>
/// <param name="layouts">Of dates, as the table of them explains.</param>
internal sealed class StampReader(
    string[] layouts, WordTable<short> months, WordTable<bool> weekdays, TimeOfDay timeOfDay)
{
    public const int None = -1;

    private const long UnixEpoch = 621_355_968_000_000_000;
    private const int SecondsDigits = 10;
    private const int IsoLength = 19;

    private readonly LayoutIndex _index = new(layouts);

    public TimeOfDay TimeOfDay => timeOfDay;

    /// <summary>A date with a time of day, or a time of day alone.</summary>
    /// <param name="last">The caller's own, if it reads many times.</param>
    [MethodImpl(Hot.Path)]
    public int Read(ReadOnlySpan<byte> text, int at, out Stamp stamp, LastDate? last = null)
    {
        int end = ReadIso(text, at, out stamp);
        if (end == None && last is not null && last.IsAt(text, at))
        {
            stamp = last.Date;
            end = ReadAfterDate(text, at + last.Length, last.Layout, last.HasWeekday, ref stamp);
        }

        return Placed(at, end == None ? ReadAny(text, at, out stamp, last) : end, ref stamp);
    }

    /// <summary>Reads a time where another stood in its text, and tells whether it is just as long.</summary>
    /// <param name="layout">Empty for any.</param>
    [MethodImpl(Hot.Inline)]
    public bool TryReadLike(ReadOnlySpan<byte> text, in Stamp other, string layout, LastDate last, out Stamp stamp)
    {
        if (other.Kind == StampKind.Instant)
        {
            ReadUnix(text, other.Start, out stamp);
        }
        else if (layout.Length > 0)
        {
            Read(text, other.Start, layout, out stamp);
        }
        else
        {
            Read(text, other.Start, out stamp, last);
        }

        return stamp.IsLaidOutAs(other);
    }

    [MethodImpl(Hot.Path)]
    private int ReadAny(ReadOnlySpan<byte> text, int at, out Stamp stamp, LastDate? last)
    {
        stamp = default;
        int start = at;
        bool hasWeekday = false;
        if (!AsciiText.IsDigit(text.At(at)))
        {
            int word = AsciiText.SkipLetters(text, at);
            hasWeekday = weekdays[text[at..word]];
            if (!hasWeekday && months[text[at..word]] == 0)
            {
                return None;
            }

            if (hasWeekday)
            {
                at = AsciiText.SkipBlanks(text, text.At(word) == ',' ? word + 1 : word);
            }
        }

        ulong candidates = _index.Candidates(text, at);
        for (int number = 0; candidates != 0; number++, candidates >>= 1)
        {
            int clock = (candidates & 1) == 0 ? None : StartOfClock(text, at, layouts[number], out stamp);
            Stamp date = stamp;
            int end = clock == None ? None : ReadAfterDate(text, clock, layouts[number], hasWeekday, ref stamp);
            if (end != None)
            {
                last?.Keep(text[start..clock], date, layouts[number], hasWeekday);
                return end;
            }
        }

        stamp = new Stamp { Kind = StampKind.NoDate };
        bool hasSeconds = text.At(AsciiText.SkipDigits(text, at) + 3) == ':';
        return hasSeconds ? timeOfDay.Read(text, at, mayBeCompact: false, ref stamp) : None;
    }

    /// <summary>A date in this layout, with a time of day. After a !, nothing stands between the two.</summary>
    [MethodImpl(Hot.Inline)]
    public int Read(ReadOnlySpan<byte> text, int at, string layout, out Stamp stamp)
    {
        int clock = StartOfClock(text, at, layout, out stamp);
        int end = clock == None ? None : ReadAfterDate(text, clock, layout, hasWeekday: false, ref stamp);
        return Placed(at, end, ref stamp);
    }

    /// <summary>A field's whole value, which may also be a date alone, or Unix time.</summary>
    [MethodImpl(Hot.Path)]
    public Stamp OfValue(ReadOnlySpan<byte> value)
    {
        value = value[AsciiText.SkipBlanks(value, 0)..];
        int start = value.At(0) == '[' ? 1 : value.StartsWith("/Date("u8) ? 6 : 0;
        if (Read(value, start, out Stamp stamp) != None || ReadUnix(value, start, out stamp) != None)
        {
            return stamp;
        }

        foreach (string layout in layouts)
        {
            int end = ReadDate(value, 0, layout, out stamp);
            if (end != None && AsciiText.SkipBlanks(value, end) == value.Length && stamp.Kind != StampKind.NoYear)
            {
                return stamp;
            }
        }

        return default;
    }

    /// <summary>Seconds, with or without a fraction, or milli-, micro- or nanoseconds, from 2001 to 2064.</summary>
    [MethodImpl(Hot.Path)]
    public static int ReadUnix(ReadOnlySpan<byte> text, int at, out Stamp stamp)
    {
        stamp = default;
        int end = AsciiText.SkipDigits(text, at);
        if (end - at is not (10 or 13 or 16 or 19) || (char)text[at] is not ('1' or '2'))
        {
            return None;
        }

        long ticks = UnixEpoch + (AsciiText.NumberOf(text.Slice(at, SecondsDigits)) * TimeSpan.TicksPerSecond);
        int fraction = at + SecondsDigits + (end == at + SecondsDigits && text.At(end) == '.' ? 1 : 0);
        end = TimeOfDay.ReadFraction(text, fraction, ref ticks);
        stamp = Stamp.At(ticks);
        return Placed(at, AsciiText.IsLetter(text.At(end)) ? None : end, ref stamp);
    }

    [MethodImpl(Hot.Path)]
    public int ReadDate(ReadOnlySpan<byte> text, int at, string layout, out Stamp stamp)
    {
        stamp = new Stamp { Kind = StampKind.NoYear };
        int start = at;
        for (int step = 0; step < layout.Length && at != None; step++)
        {
            at = layout[step] switch
            {
                'Y' => ReadNumber(text, at, 4, 4, out stamp.Year),
                'y' or 'C' => ReadNumber(text, at, 2, 2, out stamp.Year),
                'M' or 'A' => ReadNumber(text, at, 1, 2, out stamp.Month),
                'm' => ReadNumber(text, at, 2, 2, out stamp.Month),
                'D' or 'B' => ReadNumber(text, at, 1, 2, out stamp.Day),
                'd' => ReadNumber(text, at, 2, 2, out stamp.Day),
                '!' => at,
                'N' => ReadMonth(text, at, out stamp.Month),
                ' ' => text.At(at) == ' ' ? AsciiText.SkipBlanks(text, at) : None,
                var literal => text.At(at) == literal ? at + 1 : None,
            };
            if (layout[step] is 'Y' or 'y' or 'C')
            {
                stamp.Kind = StampKind.Full;
            }
        }

        if (layout[0] == 'A')
        {
            stamp.Kind = StampKind.Unordered;
        }

        bool isInRange = stamp is { Month: >= 1 and <= 12, Day: >= 1 and <= 31 }
            || stamp is { Kind: StampKind.Unordered, Day: >= 1 and <= 31 };
        return Placed(start, isInRange ? at : None, ref stamp);
    }

    [MethodImpl(Hot.Inline)]
    public static int ReadNumber(ReadOnlySpan<byte> text, int at, int fewest, int most, out short number)
    {
        int end = at, value = 0;
        for (; end - at < most && AsciiText.IsDigit(text.At(end)); end++)
        {
            value = (10 * value) + text[end] - '0';
        }

        number = (short)value;
        return end - at < fewest ? None : end;
    }

    // Most logs write 2026-03-02T08:04:05, which is quicker to read at fixed places than by its layout.
    [MethodImpl(Hot.Inline)]
    private int ReadIso(ReadOnlySpan<byte> text, int at, out Stamp stamp)
    {
        stamp = default;
        if (text.Length - at < IsoLength)
        {
            return None;
        }

        ReadOnlySpan<byte> iso = text.Slice(at, IsoLength);
        if (iso[4] != '-' || iso[7] != '-' || (char)iso[10] is not ('T' or ' ') || iso[13] != ':' || iso[16] != ':')
        {
            return None;
        }

        uint century = Pair(iso, 0), year = Pair(iso, 2), month = Pair(iso, 5), day = Pair(iso, 8);
        uint hour = Pair(iso, 11), minute = Pair(iso, 14), second = Pair(iso, 17);
        if (century > 99 || year > 99 || month - 1 > 11 || day - 1 > 30 || hour > 23 || minute > 59 || second > 59
            || AsciiText.IsDigit(text.At(at + IsoLength)))
        {
            return None;
        }

        stamp.Kind = StampKind.Full;
        stamp.Year = (short)((100 * century) + year);
        stamp.Month = (short)month;
        stamp.Day = (short)day;
        stamp.Ticks = ((((hour * 60) + minute) * 60) + second) * TimeSpan.TicksPerSecond;
        return timeOfDay.ReadAfterSeconds(text, at + IsoLength, (int)hour, ref stamp);
    }

    /// <summary>Two digits as a number, and anything else as more than 99.</summary>
    [MethodImpl(Hot.Inline)]
    public static uint Pair(ReadOnlySpan<byte> text, int at)
    {
        uint tens = (byte)(text[at] - '0'), units = (byte)(text[at + 1] - '0');
        return units > 9 ? 100 : (10 * tens) + units;
    }

    [MethodImpl(Hot.Inline)]
    private static int Placed(int start, int end, ref Stamp stamp)
    {
        stamp.Start = (short)start;
        stamp.End = (short)end;
        if (end == None)
        {
            stamp.Kind = StampKind.None;
        }

        return end;
    }

    [MethodImpl(Hot.Inline)]
    private int StartOfClock(ReadOnlySpan<byte> text, int at, string layout, out Stamp date)
    {
        int end = ReadDate(text, at, layout, out date);
        return end == None || IsGlued(layout) ? end : SkipToClock(text, end);
    }

    [MethodImpl(Hot.Inline)]
    private int ReadAfterDate(ReadOnlySpan<byte> text, int clock, string layout, bool hasWeekday, ref Stamp stamp)
    {
        bool mayBeCompact = IsGlued(layout) || (layout.Length == 3 && layout[1] == 'm');
        int end = timeOfDay.Read(text, clock, mayBeCompact, ref stamp);
        return end != None && hasWeekday && stamp.Kind == StampKind.NoYear ? ReadLastYear(text, end, ref stamp) : end;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsGlued(string layout) => layout[layout.Length - 1] == '!';

    [MethodImpl(Hot.Inline)]
    private static int SkipToClock(ReadOnlySpan<byte> text, int at) => (char)text.At(at) switch
    {
        'T' or ':' or '-' or '_' => at + 1,
        ' ' when text.At(at + 1) == '-' => AsciiText.SkipBlanks(text, at + 2),
        ' ' or '\t' or ',' => AsciiText.SkipBlanks(text, at + 1),
        _ => None,
    };

    private int ReadMonth(ReadOnlySpan<byte> text, int at, out short month)
    {
        int end = AsciiText.SkipLetters(text, at);
        month = months[text[at..end]];
        return month == 0 ? None : text.At(end) == '.' ? end + 1 : end;
    }

    // Mon Mar  2 08:04:05 2026
    private static int ReadLastYear(ReadOnlySpan<byte> text, int at, ref Stamp stamp)
    {
        if (!AsciiText.HasShape(text, at, " 0000"u8) || AsciiText.IsDigit(text.At(at + 5)))
        {
            return at;
        }

        stamp.Kind = StampKind.Full;
        return ReadNumber(text, at + 1, 4, 4, out stamp.Year);
    }
}
