using System.Text;

namespace CvmCoverage.Tests;

public class EntryTests
{
    private static readonly ReadOptions AsEntries = new() { Entries = true };

    /// <summary>What real loggers printed.</summary>
    internal static string[] Logs() =>
        [.. Directory.GetFiles(Path.Combine(SharedData.RepositoryRoot(), "tests/Module/Loggers")).Order().Select(File.ReadAllText)];

    [Theory]
    [InlineData("{0}\n")]
    [InlineData("{0}\r\n")]
    [InlineData("2026-03-02T08:00:00.1Z stdout P {1}\n2026-03-02T08:00:00.2Z stderr F other\n2026-03-02T08:00:00.3Z stdout F {2}\n")]
    [InlineData("web-1  | {0}\n")]
    [InlineData("2026-03-02T08:00:00Z web1 shop[12]: {0}\n")]
    public void Threads_and_blocks_change_no_entry_and_no_line_number(string envelope)
    {
        for (int seed = 1; seed <= 6; seed++)
        {
            var random = new Random(seed);
            string[] lines = string.Concat(random.GetItems(Logs(), 40)).Split('\n');
            byte[] file = Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => string.Format(null, envelope, line, line[..(line.Length / 2)], line[(line.Length / 2)..]))));
            byte[] whole = Saved(file, new Pace(Workers: 0, BlockSize: 1 << 24));
            Assert.True(FileFormat.FromBytes(whole).ItemCount > 100);
            foreach (int workers in new[] { 0, 2, 7 })
            {
                Assert.Equal(whole, Saved(file, new Pace(workers, random.Next(16, 3000), AloneBytes: 0)));
            }
        }
    }

    // A reader that went back over an entry for each of its lines would take days.
    [Theory]
    [InlineData("2026-03-02 08:00:00 ERROR a\njava.lang.Error: b\n", "\tat a.B.c(D:1)\n", 1)]
    [InlineData("", "2026-03-02T08:00:00Z stdout P a\n", 1)]
    [InlineData("", "no heading\n", 1_000_000)]
    [InlineData("first\n", " indented\n", 1)]
    [InlineData("08:00:00 INFO a {\n", "no heading\n", 999_901)]
    [InlineData("08:00:00 INFO a:\n", "no heading\n", 999_901)]
    [InlineData("08:00:00 INFO a {\n", "\"b\": {\n", 1)]
    [InlineData("Get-Item: /a.ps1:8\nLine |\n", "     | more\n", 1)]
    [InlineData("Gone\nAt line:1 char:1\n", "+ more\n", 1)]
    [Trait("Duration", "Long")]
    public async Task A_million_lines_of_the_worst_kinds_are_read(string start, string line, int entries)
    {
        var estimator = new EstimatorState(10, 1, false);
        byte[] file = Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Repeat(line, 1_000_000)));
        await Task.Run(() => Reads.Feed(estimator, file, options: AsEntries)).WaitAsync(TimeSpan.FromMinutes(5));
        Assert.Equal(entries, estimator.ItemCount);
    }

    [Theory]
    [InlineData("INFO a {\n\"b\": [\nERROR Lost\n")]
    [InlineData("INFO a (\nb\n##[error]Lost\n")]
    [InlineData("INFO These follow:\nb\n  a.c:1:2: error: Lost\n")]
    public void A_bracket_or_a_colon_hides_no_failure(string log) =>
        Assert.Equal("Error: Lost", Seen.Of(Encoding.UTF8.GetBytes(log), Seen.Options(2))[^1].Kind);

    [Theory]
    [InlineData("ERROR a b\n\u00A0\u00A0 at Shop.Cart.Add()", "Error: a b (in Shop.Cart.Add)")]
    [InlineData("ERROR a b\nSystem.Exception: c\n ---> CartException: d\n   at Shop.Cart.Add()", "Error: a b (CartException in Shop.Cart.Add): d")]
    [InlineData("2fa-1  | ERROR Lost", "Error: Lost")]
    [InlineData("Mar  2 08:00:00 web1 shop[1]: Ticket #0123 was closed", "Ticket <*> was closed")]
    [InlineData("INFO CSI 00000009 [SR] Verify complete", "Information: CSI <*> [SR] Verify complete")]
    [InlineData("08:00:00 Europe/ INFO Open", "Information: Open")]
    public void Version_2_reads(string log, string kind) =>
        Assert.Equal(kind, Seen.Of(Encoding.UTF8.GetBytes(log + "\n"), Seen.Options(2)).Single().Kind);

    [SharedDataFact]
    public void On_loghub_each_line_is_an_entry_and_the_mean_grouping_is_at_least_89_percent() =>
        Assert.InRange(Directory.GetFiles(SharedData.PathOf("loghub"), "*_2k.log").Average(GroupingAccuracy), 0.89, 1);

    private static byte[] Saved(byte[] file, Pace pace)
    {
        var estimator = new EstimatorState(50, seed: 1, caseSensitive: false);
        Reads.Feed(estimator, file, pace: pace, options: AsEntries);
        Assert.All(new ClassReport(estimator).Classes(), listed => Assert.True(listed.LineNumber > 0));
        var saved = new MemoryStream();
        FileFormat.Write(estimator, saved, includeExamples: true);
        return saved.ToArray();
    }

    private static double GroupingAccuracy(string log)
    {
        List<string> kinds = [];
        using FileBytes bytes = Reads.Open(File.ReadAllBytes(log));
        Reads.Visit(new RecordFile(bytes, log, AsEntries, new PropertyLedger([])), null, reader =>
        {
            while (reader.Read() && reader.Parse())
            {
                kinds.Add(Encoding.UTF8.GetString(new EntryKind(RuleBook.Latest).Of(reader.Facts.Entry)));
            }
        });
        Assert.Equal(2000, kinds.Count);
        return Loghub.GroupingAccuracy(log, kinds);
    }
}
