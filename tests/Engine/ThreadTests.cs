using System.Text;

namespace CvmCoverage.Tests;

public class ThreadTests
{
    private static readonly Pace Crowded = new(Workers: 7, BlockSize: 64, AloneBytes: 0);

    [Theory]
    [InlineData("lines")]
    [InlineData("words")]
    [InlineData("templates")]
    [InlineData("pattern")]
    [InlineData("gzip members")]
    [InlineData("UTF-16")]
    [InlineData("CSV")]
    [InlineData("W3C")]
    [InlineData("JSON")]
    [InlineData("logfmt")]
    [InlineData("events")]
    public void Saved_bytes_and_messages_are_the_same_with_any_workers_and_blocks(string kind)
    {
        for (int seed = 1; seed <= 4; seed++)
        {
            var random = new Random(seed);
            byte[][] files = [FileOf(kind, random), FileOf(kind, random)];
            CoverageMode mode = seed == 4 ? CoverageMode.Fast : CoverageMode.Precise;
            (byte[] saved, string said) = Run(kind, files, mode, new Pace(Workers: 0, BlockSize: 1 << 24));
            Assert.True(FileFormat.FromBytes(saved).ItemCount > 1000);
            foreach (int workers in new[] { 1, 2, 7 })
            {
                (byte[] again, string saidAgain) = Run(kind, files, mode, new Pace(workers, random.Next(16, 400), AloneBytes: 0));
                Assert.Equal(said, saidAgain);
                Assert.Equal(saved, again);
            }
        }
    }

    [Fact]
    public void A_message_has_the_line_in_the_file()
    {
        string rows = string.Concat(Enumerable.Repeat("1,\"two\nlines\"\n", 5000));
        byte[] file = Encoding.UTF8.GetBytes($"a,b\n{rows}1,2,3\n{rows}");
        Assert.Contains("on line 10,002", Reads.Feed(new EstimatorState(10, 1, false), file, pace: Crowded, names: "a"));
    }

    [Fact]
    public void Reports_come_at_their_exact_counts_and_on_the_callers_thread()
    {
        List<(long, int)> reports = [];
        Read(10_000, Crowded, new StopSignal(), estimator => reports.Add((estimator.ItemCount, Environment.CurrentManagedThreadId)));
        Assert.Equal(Enumerable.Range(1, 10).Select(report => (999L * report, Environment.CurrentManagedThreadId)), reports);
    }

    [Fact]
    public void A_stop_ends_the_reading_within_a_block()
    {
        var stop = new StopSignal();
        CoverageEstimator? stopped = null;
        Assert.Throws<OperationCanceledException>(() => Read(100_000, Crowded, stop, estimator =>
        {
            stopped = estimator;
            stop.Raise();
        }));
        Assert.InRange(stopped!.ItemCount, 999, 999 + Crowded.BlockSize);
    }

    private static void Read(int lines, Pace pace, StopSignal stop, Action<CoverageEstimator> report)
    {
        var estimator = new CoverageEstimator();
        var feed = new ItemFeed(estimator, new TextSelectors(), Assert.Fail);
        feed.ReportEvery(999, () => report(estimator));
        using FileBytes bytes = Reads.Open(Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(0, lines))));
        FileFeed.Run(new RecordFile(bytes, "a.log", new ReadOptions(), new PropertyLedger([])), new Road(new TextSelectors(), feed, stop), pace);
    }

    private static (byte[] Saved, string Said) Run(string kind, byte[][] files, CoverageMode mode, Pace pace)
    {
        var estimator = new EstimatorState(50, seed: 1, caseSensitive: false, mode, classLimit: 100);
        var selectors = new TextSelectors(kind == "pattern" ? new PatternSelector(@"u(\d*1)\b", false) : null, kind == "words", kind == "templates");
        string[] names = kind switch { "CSV" or "W3C" or "JSON" or "logfmt" => ["a", "b"], "events" => ["Id", "EventData.IpAddress"], _ => [] };
        string said = string.Concat(files.Select(file => Reads.Feed(estimator, file, selectors, pace, names: names)));
        var saved = new MemoryStream();
        FileFormat.Write(estimator, saved, includeExamples: true);
        return (saved.ToArray(), said);
    }

    private static byte[] FileOf(string kind, Random random)
    {
        if (kind == "events")
        {
            byte[] log = EvtxFile.Of(MadeUpEvents.Logons(1000));
            log.AsSpan(random.Next(100_000, 400_000), 3000).Clear();
            return log;
        }

        string header = kind switch { "CSV" => "a,b\r\n", "W3C" => "#Fields: a b\n", _ => "" };
        string text = header + string.Concat(Enumerable.Range(0, 4000).Select(_ => RecordOf(kind, $"u{2000 / random.Next(1, 2000)}", random.Next(60))));
        return kind switch
        {
            "gzip members" => [.. Encoding.UTF8.GetBytes(text).Chunk(random.Next(500, 5000)).SelectMany(member => Reads.Gzip(member))],
            "UTF-16" => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)],
            _ => Encoding.UTF8.GetBytes(text),
        };
    }

    private static string RecordOf(string kind, string user, int twist) => (kind, twist) switch
    {
        ("CSV", < 10) => $"{user},\"one\r\n2,two\n\"\"three\"\"\"\r\n",
        ("CSV", 10) => $"{user}\r\n",
        ("CSV", 11) => $"{user},5\" disk\r\n",
        ("CSV", 12) => "b,a\r\n",
        ("CSV", _) => $"{user},{twist}\r\n",
        ("W3C", 0) => "#Fields: b a\n",
        ("W3C", 1) => "#Fields: a b\n",
        ("W3C", 2) => $"{user}\n",
        ("W3C", _) => $"{user} {twist}\n",
        ("JSON", < 10) => $"{{\n  \"a\": \"{user}\",\n  \"c\": [\n{{\"a\": 1}}\n]\n}}",
        ("JSON", 10) => "{\"a\": oops}\n",
        ("JSON", _) => $"{{\"a\":\"{user}\",\"b\":{twist}}}\n",
        ("logfmt", _) => $"a={user} b=\"x {twist}\"\n",
        (_, 0) => "\r\n",
        (_, 1) => $"\0\0\0café {user}\r",
        _ => $"{twist} {(char)('a' + (twist % 26))} by {user} u{twist}1\r\n",
    };
}
