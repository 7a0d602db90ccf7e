namespace CvmCoverage.Pages;

/// <summary>Decides what the report of a comparison says, or of several, as of groups.</summary>
internal static class ComparisonReport
{
    private const int MostNews = 40;
    private const int MostChanges = 20;
    private const int MostSpans = 12;

    private const string NewNote = "The baseline has none of these. The gravest come first.";
    private const string ChangedNote =
        "Each has become much commoner or rarer than the rest. The largest change comes first.";
    private const string SpansNote = "From the first item to the last, for the new classes at the top of the list.";

    /// <param name="stream">The estimator of all that was compared.</param>
    public static Page Of(CoverageComparison[] comparisons, EstimatorState stream, ClassSections sections)
    {
        CoverageClass[] news = [.. from comparison in comparisons
                                   from each in comparison.NewClasses
                                   orderby each.Gravity descending, each.Count descending
                                   select each];
        CoverageChangedClass[] changes = [.. comparisons.SelectMany(each => each.ChangedClasses)];
        CoverageClass[] all = news.Length == 0 ? [] : [.. new ClassReport(stream).Classes(), .. news];
        long items = stream.ItemCount;
        long newItems = news.Sum(each => each.Count);
        return new Page("What is new", Verdict(items, news, changes.Length))
        {
            IsAlarming = items == 0 || news.Length + changes.Length > 0,
            Figures =
            [
                ("Items", Printable.Number(items)),
                ("Covered by the baseline", items == 0 ? "none" : Figures.Percent((double)(items - newItems) / items)),
                ("New classes", Printable.Number(news.Length)),
                ("Changed classes", comparisons[0].BaselineItemCount is null
                    ? "not known"
                    : Printable.Number(changes.Length)),
            ],
            Sections =
            [
                sections.List("New classes", NewNote, news, MostNews, _ => ""),
                sections.List("Changed classes", ChangedNote, changes, MostChanges,
                    each => Figures.Change(each.Ratio, each.ExpectedCount)),
                new Section("When the new classes came",
                    SpansNote) { Chart = Charts.Spans([.. news.Take(MostSpans)], all) },
                .. sections.OfStream(stream, Estimates.Of(stream, Estimates.UsualConfidenceLevel)),
            ],
        };
    }

    private static string Verdict(long items, CoverageClass[] news, int changes)
    {
        if (items == 0)
        {
            return "There are no items, so nothing can be said of them. Check the input.";
        }

        string changed = changes switch
        {
            0 => "",
            1 => " 1 known class has changed.",
            _ => $" {Figures.Classes(changes, "known ")} have changed.",
        };
        string gravest = news switch
        {
            [{ Level: { } only }] => $", at the level {only},",
            [{ Level: { } first }, ..] => $", the gravest {first},",
            _ => "",
        };
        string share = $"{Printable.Number(news.Sum(each => each.Count))} of {Printable.Count(items, "item")}";
        return news.Length == 0
            ? $"Nothing is new in {Printable.Count(items, "item")}.{changed}"
            : $"{Figures.Classes(news.Length, "new ")}{gravest} in {share}.{changed}";
    }
}
