// Prints a checksum of the saved bytes, class ids and all, for each of many streams. Every runtime must print the same.
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using CvmCoverage;

ulong state = 1;
string[] words = ["Café", "CAFE\u0301", "ΟΔΌΣ", "İstanbul", "straße", "日本語", "😀", "\u2003padded\u00A0", "ǰ", "한글"];

foreach (CoverageMode mode in new[] { CoverageMode.Fast, CoverageMode.Standard, CoverageMode.Precise })
{
    Print($"text in {mode} mode", Of(mode, () => $"{words[Next() % 10]} {100_000 / (1 + (Next() % 100_000))}"));
}

Print("any double", Of(CoverageMode.Standard, () => InvariantText.Of(BitConverter.Int64BitsToDouble((long)Next()))));
Print("quotients", Of(CoverageMode.Standard, () => InvariantText.Of((double)(Next() % 1000) / (1 + (Next() % 1000)))));
Print("singles", Of(CoverageMode.Standard, () => InvariantText.Of((float)((Next() % 100_000) / 7.0))));
Print("dates", Of(CoverageMode.Standard, () => InvariantText.Of(new DateTime((long)(Next() >> 3), DateTimeKind.Utc))));

string log = Lines(number => $"Mar  2 09:14:07 web sshd[{number}]: {words[Next() % 10]} user=u{Next() % 9000}");
string csv = "id;note\n" + Lines(number => $"{Next() % 9000};\"{words[number % 10]}\n\"\"x\"\"\"");
string json = Lines(number => $$"""{"id":{{Next() % 9000}}.{{Next()}}e-3,"note":"\u00e9{{number % 10}}"}""");
Print("lines", Read(Encoding.UTF8.GetBytes(log), new()));
Print("UTF-16 words", Read(Encoding.Unicode.GetBytes(log), new(Word: true)));
Print("templates", Read(Encoding.UTF8.GetBytes(log), new(Template: true)));
Print("a pattern", Read(Encoding.UTF8.GetBytes(log), new(new PatternSelector(@"user=(\w+)", caseSensitive: false))));
Print("CSV", Read(Encoding.UTF8.GetBytes(csv), new(), "id", "note"));
Print("JSON", Read(Encoding.UTF8.GetBytes(json), new(), "id", "note"));

foreach (string path in args)
{
    byte[] bytes = File.ReadAllBytes(path);
    Print(Path.GetFileName(path), Path.GetExtension(path) switch
    {
        ".cvm" => FileFormat.FromBytes(bytes),
        ".log" => ReadAs(new ReadOptions { Entries = true }, bytes, new()),
        _ => Read(bytes, new(), "Id", "Keywords", "ProviderId", "UserId", "EventData.TargetUserName"),
    });
}

ulong Next()
{
    state = unchecked((state * 6364136223846793005) + 1442695040888963407);
    return state ^ (state >> 29);
}

static string Lines(Func<int, string> line) => string.Join("\n", Enumerable.Range(0, 40_000).Select(line));

static EstimatorState Of(CoverageMode mode, Func<string> item)
{
    var estimator = new CoverageEstimator(500, seed: 1, mode: mode, classLimit: 50_000);
    for (int number = 0; number < 20_000; number++)
    {
        estimator.Add(item());
    }

    return estimator.Snapshot();
}

static EstimatorState Read(byte[] bytes, TextSelectors selectors, params string[] names) => ReadAs(new ReadOptions(), bytes, selectors, names);

static EstimatorState ReadAs(ReadOptions options, byte[] bytes, TextSelectors selectors, params string[] names)
{
    var stream = new MemoryStream(bytes);
    using var source = new FileBytes(stream.Read, place => stream.Position = place);
    var estimator = new CoverageEstimator(500, seed: 1);
    var road = new Road(selectors, new ItemFeed(estimator, selectors, Console.WriteLine), new StopSignal());
    FileFeed.Run(new RecordFile(source, "parity.log", options, new PropertyLedger(names)), road, Pace.Usual);
    return estimator.Snapshot();
}

static void Print(string title, EstimatorState estimator)
{
    using var hasher = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    hasher.AppendData(FileFormat.ToBytes(estimator));
    string items = estimator.ItemCount.ToString(CultureInfo.InvariantCulture);
    Console.WriteLine($"{title}: {items} items, {Convert.ToBase64String(hasher.GetHashAndReset())}");
}
