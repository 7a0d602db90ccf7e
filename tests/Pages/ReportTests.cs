using Markdig;
using Microsoft.Playwright;

namespace CvmCoverage.PageTests;

/// <summary>Opens what Write-Reports.ps1 wrote to the folder in CVMCOVERAGE_REPORTS.</summary>
public class ReportTests
{
    private static readonly string Folder = Environment.GetEnvironmentVariable("CVMCOVERAGE_REPORTS");

    public static TheoryData<string> Kinds => ["estimate", "groups", "intervals", "comparison"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public Task A_page_loads_nothing_shows_names_as_text_and_fits_a_phone(string kind) => InBrowser(async page =>
    {
        List<string> events = [];
        string address = new Uri(Path.Combine(Folder, $"{kind}.html")).AbsoluteUri;
        page.Request += (_, request) => events.Add(request.Url);
        page.Console += (_, message) => events.Add(message.Text);
        page.PageError += (_, error) => events.Add(error);
        await page.GotoAsync(address);
        Assert.Equal([address], events);
        await AssertNamesAreText(page);
        Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 1, 400);

        await page.EvaluateAsync("document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = `run`' }))");
        Assert.NotEqual("run", await page.TitleAsync());
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public Task Markdown_shows_names_as_text(string kind) => InBrowser(async page =>
    {
        MarkdownPipeline pipeline = new MarkdownPipelineBuilder().UsePipeTables().UseAutoLinks().UseEmphasisExtras().Build();
        await page.SetContentAsync(Markdown.ToHtml(File.ReadAllText(Path.Combine(Folder, $"{kind}.md")), pipeline));
        await AssertNamesAreText(page);
    });

    private static async Task AssertNamesAreText(IPage page)
    {
        string text = await page.InnerTextAsync("body");
        Assert.All(File.ReadLines(Path.Combine(Folder, "Names.txt")), name => Assert.Contains(name, text));
        Assert.Equal(0, await page.Locator("script, img, iframe, a").CountAsync());
    }

    private static async Task InBrowser(Func<IPage, Task> test)
    {
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = "/usr/bin/chromium" });
        await test(await browser.NewPageAsync(new() { ViewportSize = new() { Width = 400, Height = 800 } }));
    }
}
