using System.Globalization;

namespace CvmCoverage.Pages;

/// <summary>The sections of a report that list classes.</summary>
/// <param name="includeExamples">Shows each class's example, and where it is.</param>
internal sealed class ClassSections(bool includeExamples)
{
    private const int MostCommon = 10;
    private const int MostErrors = 20;
    private const int TextLimit = 300;
    private const int ExampleLines = 8;

    /// <param name="factOf">What is said of each besides its count and its times.</param>
    public Section List<T>(
        string title, string note, T[] classes, int most, Func<T, string> factOf, bool hasBars = false)
        where T : CoverageClass
    {
        string rest = Printable.Count(classes.Skip(most).Sum(each => each.Count), "item");
        return new Section(title, note)
        {
            Rows = [.. classes.Take(most).Select(each => RowOf(each, factOf(each), hasBars))],
            More = classes.Length > most
                ? $"And {Figures.Classes(classes.Length - most, "more ")}, with {rest}."
                : null,
        };
    }

    public static CoverageClass[] ClassesOf(EstimatorState? state) =>
        state?.List is null ? [] : new ClassReport(state).Classes();

    public static bool IsError(CoverageClass shown) => shown.Gravity >= Level.Error;

    public Section Errors(string title, CoverageClass[] classes) => List(
        title, "The gravest come first, and then the commonest.",
        [.. classes.Where(IsError).OrderByDescending(each => each.Gravity)], MostErrors, _ => "");

    /// <summary>One row for all the new classes of each family.</summary>
    public static Section Families(CoverageClass[] news)
    {
        IGrouping<string?, CoverageClass>[] families = [.. news.GroupBy(each => each.Pattern)];
        IEnumerable<PageRow> rows = families.Take(MostErrors).Select(family => new PageRow(
            Printable.Number(family.Sum(each => each.Count)), Figures.Shown(family.Key!, TextLimit),
            Figures.Family(family.Count()))
        {
            Level = family.Max(each => each.Gravity),
        });
        return new Section(
            "New in known families", $"These differ from known classes only at the star. {Figures.AcceptFamilies}")
        {
            Rows = [.. rows],
            More = families.Length > MostErrors ? $"And {Printable.Number(families.Length - MostErrors)} more." : null,
        };
    }

    /// <summary>The commonest classes and the curve, with which every report ends.</summary>
    public IEnumerable<Section> OfStream(EstimatorState state, CoverageClass[] classes, CoverageEstimate estimate)
    {
        string note = state.List is { IsComplete: false }
            ? "There are more classes than the list holds, and a count with + may be higher."
            : "Every count is exact.";
        yield return List(
            "The commonest classes", note, classes, MostCommon, each => Figures.Percent(each.Share), hasBars: true);

        string curve = $"{Figures.Sample(estimate)} The curve shows the share of all items whose class a random sample "
            + "of each size would have.";
        yield return new Section("The sample and its coverage", curve) { Chart = Charts.Curve(state, estimate) };
    }

    private static string? ExampleOf(CoverageClass shown)
    {
        string[] lines = shown.Example?.Replace("\r", "").Replace("\t", "    ").Split('\n') ?? [];
        string start = string.Join("\n", lines.Take(ExampleLines).Select(line => Figures.Shown(line, TextLimit)));
        int left = lines.Length - ExampleLines;
        return left > 0 ? $"{start}\n… and {Printable.Count(left, "more line")}" : lines.Length > 0 ? start : null;
    }

    private static string? Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => part is { Length: > 0 })) is { Length: > 0 } joined ? joined : null;

    private PageRow RowOf(CoverageClass shown, string fact, bool hasBar)
    {
        string? times = shown is { FirstTime: { } first, LastTime: { } last, Count: > 0 }
            ? Figures.Span(first, last)
            : null;
        string? line = shown.LineNumber?.ToString(CultureInfo.InvariantCulture);
        string? file = includeExamples && shown.Path is { } path
            ? Join(":", Figures.Shown(path, TextLimit), line)
            : null;
        string count = Printable.Number(shown.Count) + (shown.IsExact ? "" : "+");
        return new PageRow(count, Figures.Shown(shown.Name ?? "(no name)", TextLimit), Join(" · ", fact, times) ?? "")
        {
            Level = shown.Gravity,
            Bar = hasBar ? shown.Share : null,
            Where = Join(", ", shown.Group is null ? null : Figures.Group(shown.Group), file),
            Example = includeExamples ? ExampleOf(shown) : null,
        };
    }
}
