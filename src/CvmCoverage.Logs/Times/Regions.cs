using System.Collections.Concurrent;
using System.Text;

namespace CvmCoverage.Times;

/// <summary>Reads the name of a zone such as Europe/Berlin.</summary>
/// <param name="areas">The words before the slash.</param>
internal sealed class Regions(WordTable<bool> areas)
{
    private const int MostRemembered = 1000;

    // .NET Framework knows only Windows's names. There, any other region is taken for local time.
    private static readonly (string Zone, string Cities)[] OnWindows =
    [
        ("UTC", "UTC"),
        ("GMT Standard Time", "London Dublin Lisbon"),
        ("W. Europe Standard Time",
            "Berlin Amsterdam Rome Vienna Zurich Stockholm Oslo Paris Madrid Brussels Warsaw Prague"),
        ("FLE Standard Time", "Helsinki Kiev Kyiv Athens Bucharest"),
        ("Russian Standard Time", "Moscow"),
        ("Eastern Standard Time", "New_York Toronto"),
        ("Central Standard Time", "Chicago"),
        ("Mountain Standard Time", "Denver"),
        ("Pacific Standard Time", "Los_Angeles Vancouver"),
        ("E. South America Standard Time", "Sao_Paulo"),
        ("India Standard Time", "Kolkata Calcutta"),
        ("China Standard Time", "Shanghai Hong_Kong Singapore"),
        ("Tokyo Standard Time", "Tokyo Seoul"),
        ("AUS Eastern Standard Time", "Sydney Melbourne"),
    ];

    private readonly ConcurrentDictionary<string, TimeZoneInfo?> _zones = new();

    /// <summary>Returns where the name ends, or -1 if none starts here. The stamp gets its offset.</summary>
    public int Read(ReadOnlySpan<byte> text, int start, ref Stamp stamp)
    {
        int end = AsciiText.SkipLetters(text, start);
        if (text.At(end) != '/' || !areas[text[start..end]])
        {
            return StampReader.None;
        }

        while (AsciiText.IsLetter(text.At(end)) || (char)text.At(end) is '/' or '_')
        {
            end++;
        }

        long day = stamp.Kind == StampKind.Full ? DateOrders.DayOf(stamp.Year, stamp.Month, stamp.Day) : Instant.None;
        if (day != Instant.None && Named(Encoding.UTF8.GetString(text[start..end])) is { } zone)
        {
            stamp.HasZone = true;
            stamp.OffsetMinutes = (short)zone.GetUtcOffset(new DateTime(day + stamp.Ticks)).TotalMinutes;
        }

        return end;
    }

    private static TimeZoneInfo? Find(string? id)
    {
        try
        {
            return id is null ? null : TimeZoneInfo.FindSystemTimeZoneById(id);
        }
        catch (Exception error) when (error is TimeZoneNotFoundException or InvalidTimeZoneException
            || FileFaults.IsRefusal(error))
        {
            return null;
        }
    }

    private TimeZoneInfo? Named(string name)
    {
        if (_zones.TryGetValue(name, out TimeZoneInfo? zone))
        {
            return zone;
        }

        if (_zones.Count >= MostRemembered)
        {
            _zones.Clear();
        }

        string city = name.Substring(name.LastIndexOf('/') + 1);
        return _zones[name] = Find(name)
            ?? Find(Array.Find(OnWindows, row => row.Cities.Split(' ').Contains(city)).Zone);
    }
}
