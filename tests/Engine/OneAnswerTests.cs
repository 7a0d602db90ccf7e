using System.Text;

namespace CvmCoverage.Tests;

/// <summary>How a log is encoded, cut into blocks, shared among threads or piped changes nothing that is said of it.</summary>
public class OneAnswerTests
{
    private static readonly string[] Zones = ["UTC", "Asia/Tokyo", "America/Sao_Paulo", "Europe/Berlin"];

    static OneAnswerTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static TheoryData<string> Names => RecordedTests.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_log_gives_one_answer(string name)
    {
        string text = Encoding.UTF8.GetString(RecordedTests.BytesOf(name));
        var random = new Random(text.Length);
        Encoding[] encodings = [.. new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.GetEncoding(1252) }.Where(each => each.GetString(each.GetBytes(text)) == text)];
        for (int version = 0; version <= RuleBook.LatestVersion; version++)
        {
            // Version 0 stands for lines whose times are needed.
            var times = new TimeOptions(AreNeeded: version == 0) { Zone = TimeZoneInfo.FindSystemTimeZoneById(random.GetItems(Zones, 1)[0]) };
            var options = new ReadOptions(Format: version == 0 ? CoverageFileFormat.Text : default) { Entries = version > 0, Rules = RuleBook.Of(Math.Max(1, version)), Times = times };
            string[] expected = ByPath(Encoding.UTF8.GetBytes(text), name, options, new Pace(Workers: 0, BlockSize: 1 << 24));
            Assert.NotEmpty(expected);
            Assert.Equal(expected, Piped(text, name, options));
            foreach (Encoding encoding in encodings)
            {
                byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
                Assert.Equal(expected, ByPath(bytes, name, options, new Pace(random.Next(4), random.Next(16, 2000), AloneBytes: 0)));
            }
        }
    }

    [Fact]
    public void The_times_of_a_W3C_log_are_UTC_in_every_block_and_in_no_log_after_it()
    {
        string text = "#Fields: date time s-ip cs-method cs-uri-stem sc-status\n"
            + string.Concat(Enumerable.Repeat("2026-03-02 08:00:00 10.0.0.1 GET /a 200\n", 5000)) + "2026-03-02 08:00:00 INFO Open\n";
        var times = new TimeOptions(AreNeeded: true) { Zone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo") };
        EstimatorState state = Measure(road => Reads.Feed(road, Encoding.UTF8.GetBytes(text), new ReadOptions(Format: CoverageFileFormat.Text) { Times = times }, new Pace(3, 999, AloneBytes: 0)));
        Assert.Equal([(5000, 8, 8), (1, 23, 23)], new ClassReport(state).Classes().Where(each => each.FirstTime is not null)
            .Select(each => ((int)each.Count, each.FirstTime!.Value.ToUniversalTime().Hour, each.LastTime!.Value.ToUniversalTime().Hour)));
    }

    [Fact]
    public void A_heading_in_a_code_page_ends_where_it_does_in_UTF_8() =>
        Assert.Equal("Error: Order <*> failed", Seen.Of(Encoding.Latin1.GetBytes("[Müller-Büro-é] ERROR Order 5 failed\n"), Seen.Options(1)).Single().Kind);

    private static string[] ByPath(byte[] bytes, string name, ReadOptions options, Pace pace) =>
        Describe(Measure(road => Reads.Feed(road, bytes, options, pace, name)));

    private static string[] Piped(string text, string name, ReadOptions options) => Describe(Measure(road =>
    {
        using var feed = new LineFeed(new Origin(name, options, Seen.LastChange), firstLine: 1, new PropertyLedger([]), road);
        Array.ForEach(text.TrimEnd('\n').Split('\n'), line => feed.Add(line.TrimEnd('\r')));
        feed.Finish();
    }));

    private static EstimatorState Measure(Action<Road> feed)
    {
        var estimator = new CoverageEstimator(seed: 1);
        var selectors = new TextSelectors();
        feed(new Road(selectors, new ItemFeed(estimator, selectors, warn: _ => { }), new StopSignal()));
        return estimator.Snapshot();
    }

    private static string[] Describe(EstimatorState state) =>
        [.. new ClassReport(state).Classes().Select(each => $"{each.Count} {each.Name} {each.Level} {each.FirstTime:o} {each.LastTime:o} {each.LineNumber}")];
}
