using System.Globalization;
using System.Text;

namespace CvmCoverage.Tests.Support;

/// <summary>What the rules made of one entry. The time is in UTC.</summary>
internal sealed record SeenEntry(long? Line, string Time, string Level, string Kind, string Exception, string Place)
{
    public string Client { get; init; } = "";

    public override string ToString() => string.Join(" | ", Line, Time, Level, Kind, Exception, Place).TrimEnd();
}

internal static class Seen
{
    /// <summary>A time with no year is dated by this.</summary>
    public static readonly DateTime LastChange = new(2026, 6, 1, 0, 0, 0, DateTimeKind.Utc);

    public static ReadOptions Options(int version) => new() { Entries = true, Rules = RuleBook.Of(version), Times = new TimeOptions { Zone = TimeZoneInfo.Utc } };

    public static List<SeenEntry> Of(byte[] log, ReadOptions options, string name = "test.log", TextSelectors? selectors = null)
    {
        List<SeenEntry> entries = [];
        var nothing = new CountedBaseline(new EstimatorState(10, seed: 1, caseSensitive: true));
        var sink = new UncoveredFilter(nothing, passed: null, batch => entries.Add(Describe(batch)), warn: _ => { });
        Reads.Feed(new Road(selectors ?? new TextSelectors(), sink, new StopSignal()), log, options, Pace.Usual, name);
        return entries;
    }

    public static IEnumerable<string> Templates(byte[] log) =>
        Of(log, new ReadOptions(), selectors: new TextSelectors(Template: true)).Select(line => $"{line.Line} | {line.Kind}");

    private static SeenEntry Describe(Batch item)
    {
        Records records = item.Records;
        string time = records.Facts.Time == 0 ? "" : new DateTime(records.Facts.Time).ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);
        var client = new TextBuffer();
        records.Facts.TryAppend(client, DerivedProperty.Client);
        Cause cause = records.Facts.Entry.Trace;
        return new SeenEntry(item.Source().LineNumber, time, records.Facts.Level.Name() ?? "", Printable.Escape(item.Name()), Encoding.UTF8.GetString(cause.Exception), Encoding.UTF8.GetString(cause.Place))
        {
            Client = client.ToString(),
        };
    }
}
