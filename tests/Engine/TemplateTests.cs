using System.Text;
using CvmCoverage.Classes.Templates;
using CvmCoverage.Tests.Support;
using CvmCoverage.Text;
using Xunit.Abstractions;

namespace CvmCoverage.Tests;

public class TemplateTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("2026-03-02T09:14:07.123+01:00 INFO started", "<*> INFO started")]
    [InlineData("[Mon Mar 02 09:14:07 2026] ok", "[<*>] ok")]
    [InlineData("Monday, 2 March 2026 9:14:07 PM CET: done", "<*>: done")]
    [InlineData("[02/Mar/2026:09:14:07 +0000] \"GET /a/b?x=y&z HTTP/1.1\" 200 17", "[<*>] \"GET <*>\" <*>")]
    [InlineData("Mar  2 09:14:07 web cron[12]: job ran", "<*> cron[<*>]: job ran")]
    [InlineData("Mar  2 09:14:07 ERROR job failed", "<*> ERROR job failed")]
    [InlineData("took -1.5e3 ms, freed 12 KB.", "took <*>, freed <*>.")]
    [InlineData("code 0x8007000E in deadbeef", "code <*> in <*>")]
    [InlineData("id {6ba7b810-9dad-11d1-80b4-00c04fd430c8} gone", "id {<*>} gone")]
    [InlineData("from 10.0.0.1:443 and fe80::abcd:ef via aa:bb:cc:dd:ee:ff", "from <*> and <*> via <*>")]
    [InlineData("mail to ann@example.org through mx.example.org failed", "mail to <*> through <*> failed")]
    [InlineData("fetch https://example.org/a?b=c,d failed", "fetch <*> failed")]
    [InlineData(@"open C:\Temp\a.txt, \\host\share or ./a/b as report.pdf", "open <*> or <*> as <*>")]
    [InlineData("peer 10.0.0.1 () and 10.0.0.2 (a.example.com)", "peer <*> (<*>) and <*> (<*>)")]
    [InlineData("ruser= rhost=web user=ann state=open", "ruser= rhost=<*> user=<*> state=open")]
    [InlineData("""{"level": "error", "user":"ann"}""", """{"level": "error", "user":"<*>"}""")]
    [InlineData("User ann logged in. User logged out. The user is locked.", "User <*> logged in. User logged out. The user is locked.")]
    [InlineData("table 'orders' isn't there", "table '<*>' isn't there")]
    [InlineData("I/O error in org.example.DiskReader, it may recur...", "I/O error in org.example.DiskReader, it may recur...")]
    [InlineData("用户123登录失败 für Gerät7", "用户<*>登录失败 für <*>")]
    [InlineData("9:14\u202FPM took 5\u00A0ms «7»", "<*> took <*> «<*>»")]
    [InlineData("\u001B[1;31mERROR\u001B[0m disk \u001B[33m7\u001B[m", "ERROR disk <*>")]
    [InlineData("a \t b\r\nc", "a b c")]
    public void What_varies_is_masked(string message, string template) => Assert.Equal(template, Mask(new Template(), message));

    [Fact]
    public void A_template_depends_neither_on_earlier_messages_nor_on_case()
    {
        var used = new Template();
        var random = new Random(1);
        string[] pieces = ["user", "Mar", "ms", "ab", "x", "7", " ", " ", ":", "=", "/", ".", "com", "'", "(", ")", "09:14:07 ", "日", ","];
        for (int i = 0; i < 50_000; i++)
        {
            string message = string.Concat(random.GetItems(pieces, random.Next(12)));
            Assert.Equal(Mask(new Template(), message.ToUpperInvariant()), Mask(used, message).ToUpperInvariant());
        }
    }

    [Fact]
    public void Each_part_is_masked_on_its_own() =>
        Assert.Equal("<*>, <*>, user, ann", Parts.Name(new Template().Mask([.. "1"u8, Parts.Separator, .. "2"u8, Parts.Separator, .. "user"u8, Parts.Separator, .. "ann"u8])));

    [SharedDataFact]
    public void On_loghub_the_mean_grouping_accuracy_is_at_least_82_percent()
    {
        string[] logs = [.. Directory.GetFiles(SharedData.PathOf("loghub"), "*_2k.log").Order()];
        double mean = logs.Average(GroupingAccuracy);
        output.WriteLine($"mean {mean:F3}");
        Assert.InRange(mean, 0.82, 1);
    }

    private static string Mask(Template template, string message) => Encoding.UTF8.GetString(template.Mask(Encoding.UTF8.GetBytes(message)));

    // The share of lines whose class has exactly the members of their true class.
    private double GroupingAccuracy(string log)
    {
        var lines = File.ReadLines(log).Select(line => Mask(new Template(), line).Trim().ToUpperInvariant())
            .Zip(Reads.Of(File.ReadAllBytes(log + "_structured.csv"), names: "EventId").Records, (template, truth) => (Template: template, Truth: truth)).ToArray();
        var trueSizes = lines.CountBy(line => line.Truth!).ToDictionary();
        double accuracy = (double)lines.GroupBy(line => line.Template)
            .Where(group => group.DistinctBy(line => line.Truth).Count() == 1 && group.Count() == trueSizes[group.First().Truth!])
            .Sum(group => group.Count()) / lines.Length;
        output.WriteLine($"{Path.GetFileName(log)}: {accuracy:F3}, {lines.DistinctBy(line => line.Template).Count()} templates for {trueSizes.Count} events");
        return accuracy;
    }
}
