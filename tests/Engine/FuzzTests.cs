using System.Diagnostics;
using System.Globalization;
using System.Text;
using Xunit.Abstractions;

namespace CvmCoverage.Tests;

/// <summary>
/// Seeded mutations of valid input. A parser may refuse one with its own error, but may not crash, hang, take memory
/// out of proportion, or give nonsense. CVMCOVERAGE_FUZZ_SECONDS makes each test go on to more seeds for that long.
/// </summary>
public class FuzzTests(ITestOutputHelper output)
{
    private static readonly byte[][] TextPieces =
    [
        .. new[] { "\n", "\r", "\r\n", "\"", "\"\"", ",", ";", "\t", "|", " ", "\0", "#Fields: ", "#", "-", "sep=;\n", "{", "}", "[", ":", "\\ud800", "é", "e\u0301", "日", "\uFFFE", "\u2003" }
            .Select(Encoding.UTF8.GetBytes),
        [0xFF], [0xFF, 0xFE], [0xFE, 0xFF], [0xEF, 0xBB, 0xBF], [0xC3], [0xED, 0xA0, 0x80], [0x1F, 0x8B],
    ];

    [Fact]
    public void Lines_and_encodings()
    {
        const string Text = "First line\r\ncafé 日本 😀\n\n  last\r";
        byte[] utf8 = Encoding.UTF8.GetBytes(Text);
        Fuzz([utf8, [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Text)], Encoding.BigEndianUnicode.GetBytes(Text), [0xFF, 0xFE, 0, 0, .. Encoding.UTF32.GetBytes(Text)], [.. Reads.Gzip(utf8), .. Reads.Gzip(utf8)]],
            TextPieces, (bytes, random) => Feed(bytes, random, []));
    }

    [Fact]
    public void Headings_envelopes_and_traces()
    {
        string[] envelopes =
        [
            "2026-03-02T08:00:00.1Z stdout P ERROR a\n2026-03-02T08:00:00.2Z stderr F b\n2026-03-02T08:00:00.2Z stdout F {\"msg\":\"c\"}\n",
            "{\"log\":\"E0302 08:00:01.000001 17 a.go:5] b\",\"stream\":\"stdout\",\"time\":\"2026-03-02T08:00:00Z\"}\n",
            "<11>1 2026-03-02T08:00:00Z h p 1 - [a b=\"c\"] d\n<3>Mar  2 08:00:00 h p[1]: e#012\tat a.b(C.java:1)\nweb-1  | level=info msg=a\n",
            "<![LOG[a\nb]LOG]!><time=\"08:00:00.000+60\" date=\"03-02-2026\" component=\"c\" type=\"3\">\n",
            "{\"Records\":[{\"level\":50,\"time\":1772438400000,\"err\":{\"type\":\"E\",\"stack\":\"E: a\\n    at b (c.js:1:2)\"}}]}",
            "<Event><System><Provider Name='a'/><EventID>7</EventID><TimeCreated SystemTime='2026-03-02T08:00:00Z'/></System></Event>",
        ];
        byte[][] pieces = [.. TextPieces, .. "(|)|]|<|>|=| at |.|9999999999|\u001b[|Caused by: |goroutine |Z|-".Split('|').Select(Encoding.UTF8.GetBytes)];
        Fuzz([.. EntryTests.Logs().Concat(RuleTests.Samples().Chunk(8).Select(some => string.Concat(some))).Concat(envelopes).Concat(envelopes).Select(Encoding.UTF8.GetBytes)], pieces, (bytes, random) =>
        {
            var estimator = new EstimatorState(8, 1, caseSensitive: false);
            Reads.Feed(estimator, bytes, pace: new Pace(Workers: 0, BlockSize: random.Next(16, 4000)), options: new ReadOptions { Entries = true });
            CheckSense(estimator);
        });
    }

    [Fact]
    public void Csv() => FuzzRecords(
        "A,B,C\r\n1,\"two\r\nlines\",\"a \"\"b\"\"\"\r\n4,5,6\r\n",
        "#TYPE x\n\"A\";\"B\"\n\"1\";é\n;\n",
        "A,Time,B,Id,Task\r\nx,1/2/2026,y,7,None,one\ntwo\r\nx,1/2/2026,y,8,None,\"three\"\r\n");

    [Fact]
    public void W3C() => FuzzRecords("#Version: 1\n#Fields: a b c\n1 - \"x y\"\n#Fields: b a\n2 3\n", "#Fields: a,b\r\n1,\"2\"\r\n");

    [Fact]
    public void Json_lines() => FuzzRecords("{\"a\":1.5e3,\"b\":[\"\\u00e9\",[null,true]],\"c\":{\"d\":\"\\ud83d\\ude00\"}}\n{\"A\":\"x\"}\n");

    [Fact]
    public void Json_documents_and_logfmt() => FuzzRecords(
        "[\n  {\n    \"a\": NaN,\n    \"MESSAGE\": [104, 255]\n  },\n  {\"b\": -Infinity}\n]\n", "{\"a\":1}{\"a\":{\"b\":2}}", "a=1 b=\"x \\\"y\"\na= c.d=é\n");

    [Fact]
    public void Appended_and_padded_text()
    {
        byte[] narrow = [.. "09:14 a pump started\r\n"u8], wide = Encoding.Unicode.GetBytes("09:15 a pump failed\r\n");
        Fuzz([[.. narrow, .. wide, .. narrow], [0xFF, 0xFE, .. wide, .. narrow, 0xFF, 0xFE, .. wide], [0, 0, 0, .. narrow, 0, 0]], TextPieces, (bytes, random) => Feed(bytes, random, []));
    }

    [Fact]
    public void Event_logs()
    {
        var nested = new EvtxXml("<UserData><A b='{0}'><a>{1}</a>{2}</A></UserData>", -1, EvtxValue.Texts("x", "y"), new EvtxXml("<c d='e'>f</c>"));
        byte[] log = EvtxFile.Of([.. MadeUpEvents.Logons(2), MadeUpEvents.Event(3, 7, nested), new("<Event><System><EventID>1</EventID></System></Event>")]);
        int used = EvtxFile.HeaderSize + BitConverter.ToInt32(log, EvtxFile.HeaderSize + 48);
        string[][] names = [[], ["TimeCreated", "Keywords", "UserId"], ["EventData.TargetUserName", "UserData.a"]];
        Fuzz([log[..used]], [[0], [0xFF], [0x0C], [0x0D], [0x21], [0x41], [0x81]], (shifted, random) =>
        {
            // Moving bytes tears a record, which ends the matter soon. Changing them in place reaches its XML.
            byte[] changed = [.. log];
            for (int edits = random.Next(1, 8); edits > 0; edits--)
            {
                changed[random.Next(EvtxFile.HeaderSize, used)] = (byte)(random.Next(2) == 0 ? random.Next(16) : random.Next(256));
            }

            Feed(random.Next(4) == 0 ? shifted : changed, random, random.GetItems(names, 1)[0]);
        });
    }

    [Fact]
    public void Templates()
    {
        var template = new Template();
        byte[] sample = [.. "Mon Mar  2 09:14:07 web sshd[12]: user=ann from 10.0.0.1 () aa:bb 'x' C:\\a http://a.org/b?c 日本 é 5 ms..."u8];
        Fuzz([sample, [.. "a"u8]], [.. TextPieces, [.. "1"u8], [.. "."u8], [.. "/"u8], [.. "()"u8], [.. "<*> ()"u8], [.. "user "u8], [.. "\u001B[1m"u8], [.. "\u00A0"u8]], (bytes, _) =>
        {
            byte[] text = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(bytes));
            byte[] masked = template.Mask(text).ToArray();
            Assert.True(System.Text.Unicode.Utf8.IsValid(masked));
            Assert.Equal(new Template().Mask(text).ToArray(), masked);
            Assert.DoesNotContain(masked, value => char.IsAsciiDigit((char)value));
        });
    }

    [Fact]
    public void Templates_of_structured_lines_requests_and_stack_traces()
    {
        var template = new Template();
        string[] samples =
        [
            """{"level":3,"log":"{\"msg\":\"a\\n 7\"}","MESSAGE":[104,255]}""", """2026 level=warn msg="a \"b\" é" x=""",
            """a - - [02/Mar/2026:09:14:07] "GET /a HTTP/1.1" 200 7""", "2026-03-02 09:14:07 a GET /a - 200 0 0 1",
            "a.Win32Exception: x\n\tat a.b(C:1)\n  File \"a\", line 1\n    return a(b)\n... 2 more", "févr. 10 08:00:10 oak é[1]: INFO [é[a]] x",
        ];
        Fuzz([.. samples.Select(Encoding.UTF8.GetBytes)], [.. TextPieces, [.. "]"u8], [.. "="u8], [.. "1 "u8], [.. "\\"u8]], (bytes, _) =>
        {
            byte[] text = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(bytes));
            byte[] masked = template.Mask(text).ToArray();
            Assert.True(System.Text.Unicode.Utf8.IsValid(masked));
            Assert.Equal(new Template().Mask(text).ToArray(), masked);
        });
    }

    [Fact]
    public void Saved_estimators_with_the_checksum_repaired()
    {
        byte[][] saved =
        [
            .. from mode in Enum.GetValues<CoverageMode>()
               from length in new[] { 0, 5, 60, mode == CoverageMode.Fast ? 60 : 4500 }
               select FileFormat.ToBytes(Streams.Of(length > 100 ? "all distinct" : "zipf", length).Run(8, 1, mode))[..^4],
            WithExamples(Streams.Of("zipf", 300).Run(8, 1, classLimit: 10))[..^4],
            WithExamples(Streams.Of("zipf", 20).Run(8, 1))[..^4],
            File.ReadAllBytes(Path.Combine(SharedData.RepositoryRoot(), "tests/Module/Format1/exact-standard.cvm"))[..^4],
        ];
        Fuzz(saved, [[0], [1], [0x7F], [0xFF, 0xFF, 0xFF, 0x07], [.. Enumerable.Repeat<byte>(0xFF, 8), 0x3F], [.. Enumerable.Repeat<byte>(0xFF, 12)]], (bytes, _) =>
        {
            EstimatorState estimator = FileFormat.FromBytes([.. bytes, .. System.IO.Hashing.Crc32.Hash(bytes)]);
            CheckSense(estimator);
            var merger = new Merger(force: true);
            merger.Add(estimator);
            merger.Add(estimator);
            CheckSense(Streams.Of("zipf", 50).AddTo(merger.Finish(), salt: 2, ..));
        });
    }

    private static byte[] WithExamples(EstimatorState estimator)
    {
        var saved = new MemoryStream();
        FileFormat.Write(estimator, saved, includeExamples: true);
        return saved.ToArray();
    }

    private static void Feed(byte[] bytes, Random random, string[] names)
    {
        var estimator = new EstimatorState(8, 1, caseSensitive: random.Next(2) == 0, random.Next(2) == 0 ? CoverageMode.Fast : CoverageMode.Standard);
        var options = new ReadOptions(random.Next(8) == 0 ? Encoding.UTF8 : null, random.Next(4) == 0 ? (CoverageFileFormat)random.Next(6) : CoverageFileFormat.Auto);
        TextSelectors selectors = random.GetItems([new TextSelectors(), new(Word: true), new(Template: true), new(new PatternSelector(@"(.)(\w)", false))], 1)[0];
        Reads.Feed(estimator, bytes, selectors, new Pace(Workers: 0, BlockSize: random.Next(2) == 0 ? 65536 : random.Next(16, 100)), options, names);
        CheckSense(estimator);
        using FileBytes again = Reads.Open(bytes);
        Reads.Visit(new RecordFile(again, "fuzz", options, new PropertyLedger(names)), null, reader =>
        {
            while (reader.Read())
            {
                Assert.True(!reader.Parse() || !reader.Values.TrySelect(out _) || reader.ToObject() is not null);
            }
        });
    }

    private static void CheckSense(EstimatorState estimator)
    {
        var estimate = Estimates.Of(estimator, 0.95);
        Assert.All([estimate.Coverage, estimate.LowerBound, estimate.UpperBound, estimate.NewClassChance], share => Assert.InRange(share ?? 0, 0, 1));
        Assert.InRange(estimate.DistinctCount ?? estimate.SampleClassCount, estimate.SampleClassCount, estimate.ItemCount);
        Assert.Equal(estimate.SampleSize, SampleRows.Of(estimator).Sum(row => row.Count));
        Assert.Null(Record.Exception(() => FileFormat.FromBytes(FileFormat.ToBytes(estimator))));
        if (estimator.List is not null)
        {
            Assert.All(new ClassReport(estimator).Classes(), listed => Assert.InRange(listed.Count, 0, Math.Min(listed.UpperBound, estimate.ItemCount)));
        }

        if (estimate.SampleSize > 0)
        {
            var curve = new CurvePoints(estimator, 0.95);
            Assert.All(curve.UsualSizes().Select(curve.At), point => Assert.InRange(point.Coverage, point.LowerBound, point.UpperBound));
        }
    }

    private void FuzzRecords(params string[] samples) => Fuzz(
        [.. samples.Select(Encoding.UTF8.GetBytes)], TextPieces, (bytes, random) => Feed(bytes, random, random.GetItems<string[]>([["a"], ["b", "A"], [null], ["c.d"]], 1)[0]));

    private void Fuzz(byte[][] samples, byte[][] pieces, Action<byte[], Random> parse)
    {
        double seconds = double.Parse(Environment.GetEnvironmentVariable("CVMCOVERAGE_FUZZ_SECONDS") ?? "0", CultureInfo.InvariantCulture);
        (int seed, int refused) = (0, 0);
        for (var watch = Stopwatch.StartNew(); seed < 3000 || watch.Elapsed.TotalSeconds < seconds; seed++)
        {
            var random = new Random(seed);
            byte[] input = Mutations.Of(samples[seed % samples.Length], random, pieces);
            Task<Exception> run = Task.Run(() => Record.Exception(() => WithinMemory(() => parse(input, random), allowed: 20_000_000 + (3000L * input.Length))));
            Assert.True(run.Wait(TimeSpan.FromMinutes(2)), $"Seed {seed} hangs.");
            Assert.True(run.Result is null or CoverageException, $"Seed {seed}, {Convert.ToHexString(input.AsSpan(0, Math.Min(300, input.Length)))}: {run.Result}");
            refused += run.Result is null ? 0 : 1;
        }

        output.WriteLine($"{seed} inputs, {refused} refused");
        Assert.InRange(refused, 0, seed * 0.98);
    }

    private static void WithinMemory(Action action, long allowed)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            action();
        }
        finally
        {
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, allowed);
        }
    }
}
