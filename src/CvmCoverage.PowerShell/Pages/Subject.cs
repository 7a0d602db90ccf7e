namespace CvmCoverage.Pages;

/// <summary>What a report is about.</summary>
internal static class Subject
{
    private const int TextLimit = 300;

    /// <param name="stream">The estimator of all its items, if there is one.</param>
    /// <param name="baseline">The file that they were held against.</param>
    public static (string Label, string Value)[] Of(EstimatorState? stream, string? baseline)
    {
        ClassNotes[] notes = [.. stream?.List?.Classes.Select(listed => listed.Notes).OfType<ClassNotes>() ?? []];
        (string Label, string? Value)[] facts =
        [
            ("Files", FilesOf(stream?.Files is [_, ..] files
                ? files
                : [.. notes.Select(each => each.Path).OfType<string>().Distinct()])),
            ("Time", SpanOf([.. notes.Where(each => each.FirstTime != Instant.None)])),
            ("Classes by", string.Join(" or ", stream?.Recipes.Select(SelectorOf).Distinct() ?? [])),
            ("Baseline", Path.GetFileName(baseline)),
        ];
        return [.. facts.Where(fact => fact.Value is { Length: > 0 })
            .Select(fact => (fact.Label, Figures.Shown(fact.Value!, TextLimit)))];
    }

    private static string FilesOf(string[] paths)
    {
        string names = string.Join(", ", paths.Take(EstimatorState.MostFiles - 1).Select(Path.GetFileName).Distinct());
        return paths.Length >= EstimatorState.MostFiles ? names + " and more" : names;
    }

    private static string? SpanOf(ClassNotes[] timed) => timed.Length == 0
        ? null
        : Figures.Span(Instant.ToLocal(timed.Min(each => each.FirstTime))!.Value,
            Instant.ToLocal(timed.Max(each => each.LastTime))!.Value);

    private static string? SelectorOf(ClassRecipe recipe) =>
        recipe.Selector?.ToString() ?? (recipe.GivesKinds ? "-Entry" : null);
}
