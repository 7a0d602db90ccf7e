namespace CvmCoverage.Pages;

/// <summary>Decides what the report of a comparison says, or of several, as of groups.</summary>
internal static class ComparisonReport
{
    private const int MostNews = 40;
    private const int MostChanges = 20;
    private const int MostLesserNews = 15;
    private const int MostSpans = 12;

    private const string NewNote = "The baseline has none of these. The gravest come first.";
    private const string ChangedNote =
        "Each has become much commoner or rarer than the rest. The largest change comes first.";
    private const string SpansNote = "The first item and the last, for the new classes at the top of the list.";

    /// <param name="stream">The estimator of all that was compared.</param>
    public static Page Of(CoverageComparison[] comparisons, EstimatorState stream, ClassSections sections)
    {
        CoverageClass[] news = [.. from comparison in comparisons
                                   from each in comparison.NewClasses
                                   orderby each.Gravity descending, each.Count descending
                                   select each];
        CoverageChangedClass[] changes = [.. comparisons.SelectMany(each => each.ChangedClasses)];
        CoverageClass[] all = ClassSections.ClassesOf(stream);
        CoverageClass[] single = [.. news.Where(each => each.Pattern is null)];
        HashSet<ulong> newIds = [.. news.Select(each => each.Id)];

        // Where there are levels, lesser news must not push the errors and the changes out of sight.
        bool hasLevels = all.Any(each => each.Level is not null);
        CoverageClass[] first = hasLevels ? [.. single.Where(ClassSections.IsError)] : single;
        long items = stream.ItemCount;
        long newItems = news.Sum(each => each.Count);
        return new Page("What is new", Verdict(items, news, changes.Length))
        {
            IsAlarming = items == 0 || news.Length + changes.Length > 0,
            Figures =
            [
                ("Items", Printable.Number(items)),
                ("Items of known classes", items == 0 ? "none" : Figures.Percent((double)(items - newItems) / items)),
                ("New classes", Printable.Number(news.Length)),
                ("Changed classes", comparisons[0].BaselineItemCount is null
                    ? "not known"
                    : Printable.Number(changes.Length)),
            ],
            Sections =
            [
                sections.List(hasLevels ? "New errors" : "New classes", NewNote, first, MostNews, _ => ""),
                sections.List("Changed classes", ChangedNote, changes, MostChanges,
                    each => Figures.Change(each.Ratio, each.ExpectedCount)),
                sections.List(first.Length > 0 ? "Other new classes" : "New classes", NewNote,
                    [.. single.Skip(first.Length)], MostLesserNews, _ => ""),
                ClassSections.Families([.. news.Where(each => each.Pattern is not null)]),
                new Section("When the new classes came", SpansNote)
                {
                    Chart = Charts.Spans([.. single.Take(MostSpans)], all),
                },
                sections.Errors("Known errors", [.. all.Where(each => !newIds.Contains(each.Id))]),
                .. sections.OfStream(stream, all, Estimates.Of(stream, Estimates.UsualConfidenceLevel)),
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
