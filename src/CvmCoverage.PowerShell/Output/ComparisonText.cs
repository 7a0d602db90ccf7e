using System.Globalization;

namespace CvmCoverage.Output;

/// <summary>The rows of a comparison's view.</summary>
internal static class ComparisonText
{
    private const int NewShown = 5;
    private const int MissingShown = 3;
    private const int LinesEach = 3;
    private const string ExampleLead = "e.g. ";

    public static string Coverage(PSObject comparison)
    {
        if (comparison.Number("Coverage") is not { } coverage)
        {
            return ResultValues.NoItems;
        }

        string expectation = comparison.Number("ExpectedCoverage") switch
        {
            null when comparison.Value("BaselineItemCount") is null => "a text baseline has no counts to compare",
            null when comparison.Number("BaselineItemCount") > 0 => "a text baseline predicts none",
            null => "the baseline is empty",
            0 => $"expected {Display.Percent(0)}, as the baseline has no repeats",
            var expected => $"expected {Display.Percent(expected)}",
        };
        return $"{Display.Percent(coverage)} ({expectation})";
    }

    public static string NewClasses(PSObject comparison, int width)
    {
        ILookup<string?, PSObject> byFamily =
            comparison.List("NewClasses").ToLookup(each => each.Value("Pattern")?.ToString());
        string others = Rows([.. byFamily[null].OrderByDescending(Gravity)], NewShown, width, NotesOfNew);
        PSObject[] families = [.. byFamily.Where(family => family.Key is not null).Select(RowOfFamily)];
        string accept = families.Length == 0 ? "" : string.Join("\n", Hanging("", Figures.AcceptFamilies, width));
        string[] parts = [others, Rows(families, NewShown, width, family => [("", family.Text("Note")!)]), accept];
        return string.Join("\n", parts.Where(part => part.Length > 0));
    }

    public static string ChangedClasses(PSObject comparison, int width) => Rows(
        comparison.List("ChangedClasses"),
        NewShown,
        width,
        changed => [("", Figures.Change(changed.Number("Ratio") ?? 0, changed.Number("ExpectedCount") ?? 0))]);

    public static string MissingClasses(PSObject comparison, int width) =>
        Rows(comparison.List("MissingClasses"), MissingShown, width, _ => [],
            hasCounts: comparison.Value("BaselineItemCount") is not null);

    private static PSObject RowOfFamily(IGrouping<string?, PSObject> family)
    {
        var row = new PSObject();
        row.Properties.Add(new PSNoteProperty("Name", family.Key));
        row.Properties.Add(new PSNoteProperty("Count", family.Sum(each => each.Number("Count"))));
        row.Properties.Add(new PSNoteProperty("Note", Figures.Family(family.Count())));
        return row;
    }

    private static Level Gravity(PSObject listed) =>
    Enum.TryParse(listed.Text("Level"), out Level level) ? level : Level.None;

    // An entry's name says more than the first line of its example would.
    private static IEnumerable<(string Lead, string Text)> NotesOfNew(PSObject listed)
    {
        if (listed.Text("Example")?.Trim() is { } example && example != listed.ClassName() && !IsKind(listed))
        {
            yield return (ExampleLead, example);
        }

        string?[] place =
            [listed.Where(isShort: true), listed.Time("FirstTime") is { } first ? $"first at {first}" : null];
        if (place.Any(part => part is not null))
        {
            yield return ("", string.Join(", ", place.OfType<string>()));
        }
    }

    private static bool IsKind(PSObject listed) =>
        listed.BaseObject is CoverageClass { Rules.Recipes: [{ GivesKinds: true }], Path: not null };

    private static string Rows(
        PSObject[] classes,
        int most,
        int width,
        Func<PSObject, IEnumerable<(string Lead, string Text)>> notesOf,
        bool hasCounts = true)
    {
        List<string> lines = [];
        foreach (PSObject listed in classes.Take(most))
        {
            string count = hasCounts
                ? listed.Whole("Count").PadLeft(classes.Take(most).Max(each => each.Whole("Count").Length)) + "  "
                : "";
            lines.AddRange(Hanging(count, listed.ClassName(), width));
            lines.AddRange(notesOf(listed)
                .SelectMany(note => Hanging(new string(' ', count.Length) + note.Lead, note.Text, width)));
        }

        if (classes.Length > most)
        {
            lines.Add($"and {(classes.Length - most).ToString("N0", CultureInfo.CurrentCulture)} more");
        }

        return string.Join("\n", lines);
    }

    private static IEnumerable<string> Hanging(string lead, string text, int width) => Wrapping
        .Lines(text, Math.Max(10, width - lead.Length), LinesEach)
        .Select((line, number) => (number == 0 ? lead : new string(' ', lead.Length)) + line);
}
