using System.Runtime.CompilerServices;

namespace CvmCoverage.Times;

/// <summary>Reads what follows a date: 8:04, 08:04:05.123 PM, 08:04:05,5 +01:00 or 080405Z.</summary>
/// <param name="zones">Minutes ahead of UTC, by name.</param>
/// <param name="dottedHalves">Other endings of "am" and "pm", as in "p. m.".</param>
/// <param name="regions">With it, the zones of version 2 are read: Europe/Berlin, GMT+1 and -03.</param>
internal sealed class TimeOfDay(WordTable<short?> zones, byte[][] dottedHalves, Regions? regions)
{
    /// <summary>In place of the minutes of a zone that is taken for local time.</summary>
    public const short LocalZone = short.MinValue;
    private const int None = StampReader.None;
    private const int LargestOffset = 14 * 60;

    [MethodImpl(Hot.Path)]
    public int Read(ReadOnlySpan<byte> text, int at, bool mayBeCompact, ref Stamp stamp)
    {
        at = ReadClock(text, at, mayBeCompact, out short hour, out short minute, out short second);
        if (at == None || hour > 23 || minute > 59 || second > 60)
        {
            return None;
        }

        stamp.Ticks = ((((hour * 60L) + minute) * 60) + Math.Min((int)second, 59)) * TimeSpan.TicksPerSecond;
        return ReadAfterSeconds(text, at, hour, ref stamp);
    }

    /// <summary>A fraction, AM or PM, and a zone, each if it is there.</summary>
    [MethodImpl(Hot.Inline)]
    public int ReadAfterSeconds(ReadOnlySpan<byte> text, int at, int hour, ref Stamp stamp)
    {
        if ((char)text.At(at) is '.' or ',' or ':' && AsciiText.IsDigit(text.At(at + 1)))
        {
            at = ReadFraction(text, at + 1, ref stamp.Ticks);
        }

        if (text.At(at) == 'Z' && (char)text.At(at + 1) is ' ' or '\0')
        {
            stamp.HasZone = true;
            return at + 1;
        }

        return ReadZone(text, ReadHalfOfDay(text, at, hour, ref stamp), ref stamp);
    }

    [MethodImpl(Hot.Inline)]
    public static int ReadFraction(ReadOnlySpan<byte> text, int at, ref long ticks)
    {
        for (int worth = (int)TimeSpan.TicksPerSecond / 10; AsciiText.IsDigit(text.At(at)); worth /= 10)
        {
            ticks += (text[at++] - '0') * worth;
        }

        return at;
    }

    /// <summary>The minutes to add for UTC, as in the -60 of Configuration Manager's 09:00:00.104-60.</summary>
    public static int ReadBias(ReadOnlySpan<byte> text, int sign, ref Stamp stamp)
    {
        if ((char)text.At(sign) is not ('+' or '-'))
        {
            return None;
        }

        int end = AsciiText.SkipDigits(text, sign + 1);
        if (AsciiText.NumberOf(text[(sign + 1)..end]) is >= 0 and <= LargestOffset and var bias)
        {
            stamp.HasZone = true;
            stamp.OffsetMinutes = (short)(text[sign] == '+' ? -bias : bias);
        }

        return end;
    }

    [MethodImpl(Hot.Inline)]
    private static int ReadClock(
        ReadOnlySpan<byte> text, int at, bool mayBeCompact, out short hour, out short minute, out short second)
    {
        // Nearly every clock is 08:04:05, which is quicker to read at fixed places.
        if (text.Length - at >= 8 && text[at + 2] == ':' && text[at + 5] == ':' && !AsciiText.IsDigit(text.At(at + 8)))
        {
            ReadOnlySpan<byte> clock = text.Slice(at, 8);
            hour = (short)StampReader.Pair(clock, 0);
            minute = (short)StampReader.Pair(clock, 3);
            second = (short)StampReader.Pair(clock, 6);
            if (hour < 100 && minute < 100 && second < 100)
            {
                return at + 8;
            }
        }

        minute = 0;
        second = 0;
        at = StampReader.ReadNumber(text, at, 1, 2, out hour);
        byte divider = text.At(at);
        int width = mayBeCompact && AsciiText.IsDigit(divider) ? 0 : 1;
        if (at == None || (width == 1 && (char)divider is not (':' or '.')))
        {
            return None;
        }

        at = StampReader.ReadNumber(text, at + width, 2 - width, 2, out minute);
        if (at != None && (width == 0 || (text.At(at) == divider && AsciiText.IsDigit(text.At(at + 1)))))
        {
            at = StampReader.ReadNumber(text, at + width, 2 - width, 2, out second);
        }
        else if (divider != ':')
        {
            return None;
        }

        return AsciiText.IsDigit(text.At(at)) ? None : at;
    }

    // Newer runtimes put a narrow no-break space before AM.
    [MethodImpl(Hot.Inline)]
    private int ReadHalfOfDay(ReadOnlySpan<byte> text, int at, int hour, ref Stamp stamp)
    {
        int start = at + (text.At(at) == ' ' ? 1 : text.At(at) == 0xE2 ? 3 : 0);
        char half = (char)AsciiText.Lower(text.At(start));
        int end = half is 'a' or 'p' ? EndOfHalf(text, start + 1) : None;
        if (end == None)
        {
            return at;
        }

        if (half == 'p')
        {
            stamp.Ticks += ((hour % 12) + 12 - hour) * TimeSpan.TicksPerHour;
        }
        else if (hour == 12)
        {
            stamp.Ticks -= 12 * TimeSpan.TicksPerHour;
        }

        return end;
    }

    private int EndOfHalf(ReadOnlySpan<byte> text, int at)
    {
        foreach (byte[] ending in dottedHalves)
        {
            if (AsciiText.StartsIgnoringCase(text[at..], ending))
            {
                return at + ending.Length;
            }
        }

        return AsciiText.HasShape(text, at, "m"u8) && !AsciiText.IsLetter(text.At(at + 1)) ? at + 1 : None;
    }

    [MethodImpl(Hot.Inline)]
    private int ReadZone(ReadOnlySpan<byte> text, int at, ref Stamp stamp)
    {
        int start = text.At(at) == ' ' ? at + 1 : at;
        if (!AsciiText.IsUpper(text.At(start)))
        {
            return (char)text.At(start) is '+' or '-' ? ReadOffset(text, at, start, ref stamp) : at;
        }

        int end = AsciiText.SkipLetters(text, start);
        if (text.At(end) == '/' && regions?.Read(text, start, ref stamp) is { } afterRegion and not None)
        {
            return afterRegion;
        }

        if (!AsciiText.IsUpper(text[end - 1]) || zones[text[start..end]] is not { } minutes)
        {
            return at;
        }

        stamp.HasZone = minutes != LocalZone;
        stamp.OffsetMinutes = minutes;
        return (char)text.At(end) is '+' or '-' ? ReadOffset(text, end, end, ref stamp) : end;
    }

    [MethodImpl(Hot.Path)]
    private int ReadOffset(ReadOnlySpan<byte> text, int at, int sign, ref Stamp stamp)
    {
        bool followsName = regions is not null && AsciiText.IsLetter(text.At(sign - 1));
        int end = StampReader.ReadNumber(text, sign + 1, followsName ? 1 : 2, 2, out short hours);
        if (end == None)
        {
            return at;
        }

        int withMinutes = StampReader.ReadNumber(text, text.At(end) == ':' ? end + 1 : end, 2, 2, out short minutes);

        // After a space, "-12" may be the start of the message. "-03", and "-12" before a bracket, hardly are.
        bool isWhole = withMinutes != None || sign == at || text[sign] == '+';
        isWhole |= regions is not null && (hours < 10 || text[end..].StartsWith(" ["u8));
        end = Math.Max(end, withMinutes);
        int offset = (60 * hours) + minutes;
        if (!isWhole || AsciiText.IsDigit(text.At(end)) || minutes % 15 != 0 || offset > LargestOffset)
        {
            return at;
        }

        stamp.HasZone = true;
        stamp.OffsetMinutes = (short)(text[sign] == '-' ? -offset : offset);
        return end;
    }
}
