using System.Text;
using Xunit.Abstractions;

namespace CvmCoverage.Tests;

public class TemplateTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("2026-03-02T09:14:07.123+01:00 INFO started", "<*> INFO started")]
    [InlineData("[Mon Mar 02 09:14:07 2026] ok", "[<*>] ok")]
    [InlineData("Monday, 2 March 2026 9:14:07 PM CET: done", "<*>: done")]
    [InlineData("[02/Mar/2026:09:14:07 +0000] \"GET /a/b?x=y&z HTTP/1.1\" 200 17", "GET 200")]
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

    [Theory]
    [InlineData("""{"log":"pump started\n","stream":"stdout","time":"2026-03-02T08:00:10Z"}""", "pump started")]
    [InlineData("""{"msg":"took 5 ms","Level":"WARN","user":"ann"}""", "WARN took <*>")]
    [InlineData("""{"level":50,"pid":7,"msg":"caf\u00e9 closed"}""", "50 café closed")]
    [InlineData("""{"log":{"level":"error"},"message":"disk full"}""", "error disk full")]
    [InlineData("""{"log":"{\"level\":\"info\",\"msg\":\"job 7 done\"}\n"}""", "info job <*> done")]
    [InlineData("""{"PRIORITY":"3","MESSAGE":[104,105,32,55]}""", "3 hi <*>")]
    [InlineData("""{"state":"pump started\n","n":7}""", """{"state":"pump started ","n":<*>}""")]
    [InlineData("""{"msg":"","state":"up"}""", """{"msg":"","state":"up"}""")]
    [InlineData("""time=2026-03-02T08:00:10Z level=warn msg="pump \"a\" failed\n" id=7""", """warn pump "<*>" failed""")]
    [InlineData("2026-03-02 08:00:10 lvl=info msg=started", "info started")]
    [InlineData("""state="pump started\n" dir=C:\new""", """state="pump started " dir=<*>""")]
    [InlineData("code=5 Payment failed msg=timeout", "code=<*> Payment failed msg=timeout")]
    public void A_structured_line_is_its_level_and_decoded_message(string line, string template) => Assert.Equal(template, Mask(new Template(), line));

    [Theory]
    [InlineData("""10.0.0.1 - ann [02/Mar/2026:09:14:07 +0000] "POST /a\" 200 b HTTP/1.1" 404 17 "-" "Mozilla/5.0 (X11)" 5""", "POST 404")]
    [InlineData("""10.0.0.1 - - [02/Mar/2026:09:14:07 +0000] "\x16\x03" 400 0""", "- 400")]
    [InlineData("2026-03-02 09:14:07 10.0.0.1 GET /a.aspx q=1 80 - 10.0.0.2 Mozilla/5.0 - 503 0 64 15", "GET 503")]
    [InlineData("GET 404", "GET 404")]
    [InlineData("2026-03-02 09:14:07 INFO GET /a returned 200", "<*> INFO GET <*> returned <*>")]
    [InlineData("""upstream [a] "GET /a HTTP/1.1" 502 failed""", """upstream [a] "GET <*>" <*> failed""")]
    public void An_access_line_is_its_method_and_status(string line, string template) => Assert.Equal(template, Mask(new Template(), line));

    [Theory]
    [InlineData("\tat com.shop.Cart.add(Cart.java:12) ~[shop.jar:1.0]")]
    [InlineData("at java.base/java.lang.Thread.run(Unknown Source)")]
    [InlineData("\t... 12 more")]
    [InlineData("\t... 7 common frames omitted")]
    [InlineData(@"   at Shop.Cart.<Add>d__4.MoveNext() in C:\src\Cart.cs:line 12")]
    [InlineData("   at lambda_method(Closure , Object )")]
    [InlineData("  at Shop.Cart.Add (System.String item) [0x00000] in <abc>:0")]
    [InlineData("  File \"/app/cart.py\", line 12, in add")]
    [InlineData("    total = price(item) * count")]
    [InlineData("    return self.items[key]")]
    [InlineData("    raise ValueError(\"no such item\")")]
    [InlineData("    with open(path) as file:")]
    [InlineData("    main()")]
    [InlineData("    ~~~~^^")]
    [InlineData("at <*>")]
    public void Stack_frames_are_one_class(string line) => Assert.Equal("at <*>", Mask(new Template(), line));

    [Theory]
    [InlineData("System.ComponentModel.Win32Exception (5): denied", "System.ComponentModel.Win32Exception (<*>): denied")]
    [InlineData("Caused by: com.amazonaws.s3.AmazonS3Exception: gone", "Caused by: com.amazonaws.s3.AmazonS3Exception: gone")]
    [InlineData("urllib3.exceptions.MaxRetryError: 3 tries", "urllib3.exceptions.MaxRetryError: <*> tries")]
    [InlineData("psycopg2.errors.UniqueViolation: key", "psycopg2.errors.UniqueViolation: key")]
    [InlineData("job7_error: stopped", "<*>: stopped")]
    [InlineData("Boom\r\n   at A.B()\r\n   at A.C(Int32 x)\r\nDone", "Boom at <*> Done")]
    [InlineData("At startup (cold) it failed", "At startup (cold) it failed")]
    [InlineData("    Return code is bad", "Return code is bad")]
    [InlineData("    mode = strict", "mode = strict")]
    public void An_exception_keeps_its_type_and_prose_is_no_frame(string line, string template) => Assert.Equal(template, Mask(new Template(), line));

    [Theory]
    [InlineData("Mar 2 09:14:07 Starting backup", "<*> Starting backup")]
    [InlineData("Mar 2 09:14:07 Stopping backup: nightly", "<*> Stopping backup: nightly")]
    [InlineData("Mar 2 09:14:07 Backup failed: disk", "<*> Backup failed: disk")]
    [InlineData("Mar 2 09:14:07 staging crond(pam_unix)[12]: ran", "<*> crond(pam_unix)[<*>]: ran")]
    [InlineData("2026-03-02T09:14:07.123456+01:00 web kernel: up", "<*> kernel: up")]
    [InlineData("2026-03-02T09:14:07Z INFO app[7]: up", "<*> INFO app[<*>]: up")]
    [InlineData("févr. 10 08:00:10 oak pumpd[40]: done", "<*> pumpd[<*>]: done")]
    [InlineData("Mär  2 08:00:10 oak pumpd[40]: done", "<*> pumpd[<*>]: done")]
    [InlineData("next retry 3 09:14:07", "next retry <*>")]
    [InlineData("09:14:07 INFO  [main] started", "<*> INFO [<*>] started")]
    [InlineData("09:14:07 [Timer Thread] WARN slow", "<*> [<*>] WARN slow")]
    [InlineData("[ERROR] [pool[a]-worker] lost", "[ERROR] [<*>] lost")]
    [InlineData("[main] [INFO ] up", "[<*>] [INFO ] up")]
    [InlineData("ERROR [disk full]", "ERROR [disk full]")]
    [InlineData("got error [timeout] from task [backup] error", "got error [timeout] from task [backup] error")]
    [InlineData("Mar  2 09:14:07 web (cron): started", "<*> (cron): started")]
    public void The_month_host_and_thread_of_a_header_are_masked(string line, string template) => Assert.Equal(template, Mask(new Template(), line));

    [Fact]
    public void Among_several_properties_a_whole_number_stays() => Assert.Equal(
        "7036, <*>, took <*>, {<*>, <*>}",
        Parts.Name(new Template().Mask([.. "7036"u8, 0xFF, .. "1.5"u8, 0xFF, .. "took 5"u8, 0xFF, 0xFD, .. "1"u8, 0xFF, .. "2"u8, 0xFE], keepsNumbers: true)));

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
    public void Nor_do_the_rules_for_frames_headers_and_structured_lines()
    {
        var used = new Template();
        var random = new Random(2);
        string[] pieces = ["user", "Mar", "ms", "ab", "x", "7", " ", " ", ":", "=", "/", ".", "com", "'", "(", ")", "09:14:07 ", "日", ",", "[", "]", "info", "at ", "    ", "msg=", "get", "200", "error"];
        for (int i = 0; i < 50_000; i++)
        {
            string message = string.Concat(random.GetItems(pieces, random.Next(12)));
            Assert.Equal(Mask(new Template(), message.ToUpperInvariant()), Mask(used, message), ignoreCase: true);
        }
    }

    [Fact]
    public void Each_part_is_masked_on_its_own() =>
        Assert.Equal("<*>, <*>, user, ann", Parts.Name(new Template().Mask([.. "1"u8, Parts.Separator, .. "2"u8, Parts.Separator, .. "user"u8, Parts.Separator, .. "ann"u8])));

    [SharedDataFact]
    public void On_loghub_the_mean_grouping_accuracy_is_at_least_86_percent()
    {
        string[] logs = [.. Directory.GetFiles(SharedData.PathOf("loghub"), "*_2k.log").Order()];
        double mean = logs.Average(GroupingAccuracy);
        output.WriteLine($"mean {mean:F3}");
        Assert.InRange(mean, 0.86, 1);
    }

    private static string Mask(Template template, string message) => Encoding.UTF8.GetString(template.Mask(Encoding.UTF8.GetBytes(message)));

    private double GroupingAccuracy(string log)
    {
        double accuracy = Loghub.GroupingAccuracy(log, File.ReadLines(log).Select(line => Mask(new Template(), line)));
        output.WriteLine($"{Path.GetFileName(log)}: {accuracy:F3}");
        return accuracy;
    }
}
