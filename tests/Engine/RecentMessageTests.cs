using System.Text;

namespace CvmCoverage.Tests;

public class RecentMessageTests
{
    private static readonly string[] Words =
    [
        "GET /a/12", "POST", "returned", "responded", "status", "code", "exit", "errno", "HTTP/1.1\"", "200", "404", "500", "123", "7", "ms", "OK", "Not Found",
        "0x80070005", "0xC0000005", "-2147024891", "-1073741819", "at", "ORA-00942", "INC-00942", "Win32Exception", "urllib3.MaxRetryError:", "user=u12",
        "10.0.0.1:80", "Mar 2 09:14:07", "web", "cron[12]:", "[pool-1]", "INFO", "{\"k1\":2}", "ab:12", "... 12 more", "(code", "\u001B[31m",
    ];

    [Fact]
    public void A_made_up_message_has_the_same_kind_whatever_came_before_it()
    {
        var random = new Random(1);
        AssertKindsStandAlone(Enumerable.Range(0, 3000).Select(_ => "ERROR " + string.Join(' ', random.GetItems(Words, random.Next(1, 8)))));
    }

    [Fact]
    public void A_loggers_line_has_the_same_kind_whatever_came_before_it() =>
        AssertKindsStandAlone(EntryTests.Logs().SelectMany(log => log.Split('\n')).Distinct());

    [SharedDataFact]
    public void A_line_of_loghub_has_the_same_kind_whatever_came_before_it() =>
        AssertKindsStandAlone(Directory.GetFiles(SharedData.PathOf("loghub"), "*_2k.log").Order().SelectMany(File.ReadLines).Where((_, number) => number % 10 == 0));

    // Each line is followed by others that differ from it only in some digits.
    private static void AssertKindsStandAlone(IEnumerable<string> lines)
    {
        (Random random, EntryKind seasoned, Entry entry) = (new(2), new(RuleBook.Latest), new(RuleBook.Latest));
        foreach (string line in lines)
        {
            for (int run = 0; run < 8; run++)
            {
                string changed = string.Concat(line.Select(c => char.IsAsciiDigit(c) && random.Next(8) < run ? (char)('0' + random.Next(10)) : c));
                entry.Load(new TextBuffer(changed).Range, fields: null, isEvent: false);
                Assert.Equal(Encoding.UTF8.GetString(new EntryKind(RuleBook.Latest).Of(entry)), Encoding.UTF8.GetString(seasoned.Of(entry)));
            }
        }
    }
}
