namespace CvmCoverage.Entries;

/// <summary>
/// Configuration Manager's and Intune's envelope. Its message may have several lines, and the rest comes after them:
/// &lt;![LOG[text]LOG]!&gt;&lt;time="08:00:10.000+300" date="03-02-2026" component="a" type="1"&gt;
/// </summary>
internal static class CmTrace
{
    private static ReadOnlySpan<byte> Opening => "<![LOG["u8;

    public static bool TryOpen(ReadOnlySpan<byte> line, ref Envelope envelope)
    {
        if (!line.StartsWith(Opening))
        {
            return false;
        }

        envelope.Kind = EnvelopeKind.CmTrace;
        envelope.Start = Opening.Length;
        return true;
    }

    /// <summary>Completes the envelope of an entry's first line, from all of the entry.</summary>
    public static void Close(ReadOnlySpan<byte> entry, StampReader stamps, ref Envelope envelope)
    {
        int close = entry.IndexOf("]LOG]!>"u8);
        envelope.End = close < 0 ? entry.Length : close;
        envelope.Program = Attribute(entry, envelope.End, " component=\""u8);
        envelope.Level = (char)entry.At(Attribute(entry, envelope.End, " type=\""u8).Start) switch
        {
            '0' or '1' => Level.Information,
            '2' => Level.Warning,
            '3' => Level.Error,
            _ => Level.None,
        };
        (int time, int end) = Attribute(entry, envelope.End, "time=\""u8);
        int date = Attribute(entry, envelope.End, " date=\""u8).Start;
        envelope.Stamp = StampOf(entry[date..], entry[time..end], stamps);
    }

    // The time ends in its bias: the minutes to add for UTC.
    private static Stamp StampOf(ReadOnlySpan<byte> date, ReadOnlySpan<byte> time, StampReader stamps)
    {
        int sign = time.IndexOfAny((byte)'+', (byte)'-');
        if (stamps.ReadDate(date, 0, "M-D-Y", out Stamp stamp) == StampReader.None
            || stamps.TimeOfDay.Read(
                sign < 0 ? time : time[..sign], 0, mayBeCompact: false, ref stamp) == StampReader.None)
        {
            return default;
        }

        Stamp biased = stamp;
        return TimeOfDay.ReadBias(time, sign, ref biased) == time.Length ? biased : stamp;
    }

    private static (int Start, int End) Attribute(ReadOnlySpan<byte> entry, int from, ReadOnlySpan<byte> name)
    {
        int found = entry[from..].IndexOf(name), start = from + found + name.Length;
        return found < 0 ? default : (start, start + Math.Max(0, entry[start..].IndexOf((byte)'"')));
    }
}
