using System.Text;
using System.Text.RegularExpressions;

namespace CvmCoverage.Tests;

/// <summary>What a thread remembers of earlier lines changes no result.</summary>
public class RecentTests
{
    private static readonly string[] Words =
    [
        "GET /a/12", "POST", "returned", "responded", "status", "code", "exit", "errno", "HTTP/1.1\"", "200", "404", "500", "123", "7", "ms", "OK", "Not Found",
        "0x80070005", "0xC0000005", "-2147024891", "-1073741819", "at", "ORA-00942", "INC-00942", "Win32Exception", "urllib3.MaxRetryError:", "user=u12",
        "10.0.0.1:80", "Mar 2 09:14:07", "web", "cron[12]:", "[pool-1]", "INFO", "{\"k1\":2}", "ab:12", "... 12 more", "(code", "\u001B[31m",
        "7f3a9c02", "7f3a9c02:", "6f1c2a9e-0b7d-4c55-9e21-3a8d5b7c1f04", "[3A8D5B7C1F04]", "0x800f080d", "CA12B456", "error:",
    ];

    private static readonly string[] Starts =
    [
        "", "ERROR ", "2026-03-02 08:04:05 +0100 INFO ", "08:04:05 -1234 ", "- 1772438645 2026.03.02 web Mar 2 08:04:05 ",
        "<11>Mar  2 08:04:05 web cron[12]: ", "E0302 08:00:01.000001 17 a.go:58] ", "[Mon Mar 02 08:04:05 2026] [error] ",
        "7f3a9c02be51d6e4 2026-03-02 08:04:05 INFO ", "08:04:05 7f3a9c02 web WARN ",
    ];

    [Fact]
    public void A_made_up_line_is_read_the_same_whatever_came_before_it()
    {
        var random = new Random(1);
        AssertNoChange(Enumerable.Range(0, 1500).Select(
            _ => random.GetItems(Starts, 1)[0] + string.Join(' ', random.GetItems(Words, random.Next(1, 8)))));
    }

    [Fact]
    public void The_sample_of_each_rule_is_read_the_same_whatever_came_before_it() => AssertNoChange(
        from table in RuleTests.Tables().Values
        from row in table
        from match in row.Matches
        select RuleTests.SampleOf(row, match).TrimEnd('\n'));

    [Fact]
    public void A_loggers_line_is_read_the_same_whatever_came_before_it() =>
        AssertNoChange(EntryTests.Logs().SelectMany(log => log.Split('\n')));

    [SharedDataFact]
    public void A_line_of_loghub_is_read_the_same_whatever_came_before_it() => AssertNoChange(
        Directory.GetFiles(SharedData.PathOf("loghub"), "*_2k.log").Order().SelectMany(File.ReadLines)
            .Where((_, number) => number % 10 == 0));

    [Fact]
    public void A_line_that_keeps_coming_with_other_numbers_and_ids_has_its_kind_recalled()
    {
        string log = string.Concat(
            Enumerable.Range(10, 50).Select(n => $"2026-03-02 08:04:{n} INFO Order {n} paid by 1a{n * 7919:x6}0\n"));
        Assert.InRange(Read(log, RuleBook.Latest, remembers: true).Count(entry => entry.IsRecalled), 45, 49);
    }

    [Fact]
    public void A_time_is_read_the_same_whatever_date_came_before_it()
    {
        var random = new Random(3);
        var last = new LastDate();
        foreach (string text in RuleTests.Samples().SelectMany(sample => Variants(sample, random)))
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            int end = RuleBook.Latest.Stamps.Read(bytes, 0, out Stamp alone);
            Assert.Equal(end, RuleBook.Latest.Stamps.Read(bytes, 0, out Stamp after, last));
            Assert.True(!alone.Exists || alone.Equals(after), text);
        }
    }

    // Whichever comes first is the one that is remembered, so the text itself comes both before and after the others.
    private static IEnumerable<string> Variants(string text, Random random)
    {
        string Changed(Func<char, char> change) => string.Concat(text.Select(c => char.IsAsciiDigit(c) ? change(c) : c));
        string Mixed(int share) => Changed(c => random.Next(16) < share ? (char)('0' + random.Next(10)) : c);
        string OtherIds(int _) => Regex.Replace(text, @"\b[0-9a-f-]{8,}\b|\b[0-9A-F-]{8,}\b", id => OtherId(id.Value, random));
        string first = random.Next(4) switch { 0 => Changed(_ => '0'), 1 => Changed(_ => '9'), 2 => Mixed(2), _ => text };
        return [.. Enumerable.Repeat(first, 5), text, .. Enumerable.Range(1, 8).Select(Mixed), .. Enumerable.Range(1, 12).Select(OtherIds), text];
    }

    private static string OtherId(string id, Random random)
    {
        string[] alphabets = ["0123456789abcdef", "01234567890123456789a", "abcdefabcdef1", "bad1", "dec0"];
        string alphabet = alphabets[random.Next(alphabets.Length)];
        string other = string.Concat(id.Select(c => c == '-' ? c : alphabet[random.Next(alphabet.Length)]));
        return id.Any(char.IsAsciiLetterUpper) ? other.ToUpperInvariant() : other;
    }

    private static void AssertNoChange(IEnumerable<string> texts)
    {
        var random = new Random(2);
        foreach (string[] some in texts.Distinct().Chunk(20))
        {
            string log = string.Join('\n', some.SelectMany(text => Variants(text, random)));
            foreach (RuleBook rules in new[] { RuleBook.Of(1), RuleBook.Latest })
            {
                List<(string Facts, bool)> afresh = Read(log, rules, remembers: false);
                List<(string Facts, bool)> recalled = Read(log, rules, remembers: true);
                Assert.Equal(afresh.Count, recalled.Count);
                Assert.All(afresh.Zip(recalled), pair => Assert.True(pair.First.Facts == pair.Second.Facts, $"{pair}"));
            }
        }
    }

    private static List<(string Facts, bool IsRecalled)> Read(string log, RuleBook rules, bool remembers)
    {
        ReadOptions options = Seen.Options(1) with { Rules = rules, Format = CoverageFileFormat.Text };
        Recent? recent = remembers ? new Recent(options.ForEntries()) : null;
        List<(string, bool)> entries = [];
        using FileBytes bytes = Reads.Open(Encoding.UTF8.GetBytes(log));
        Reads.Visit(new RecordFile(bytes, "test.log", options, new PropertyLedger([])), null, reader =>
        {
            RecordFacts facts = reader.Facts;
            facts.Recent = recent;
            while (reader.Read() && reader.Parse())
            {
                string kind = Encoding.UTF8.GetString(facts.Kind);
                entries.Add(($"{facts.Level} {kind} {facts.Time} {reader.Place}", facts.KnownKind is not null));
            }
        });
        return entries;
    }
}
