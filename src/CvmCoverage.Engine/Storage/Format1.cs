namespace CvmCoverage.Storage;

/// <summary>Makes up for what a file of format 1 lacks, from what it has.</summary>
internal static class Format1
{
    /// <summary>Only -Template leaves a trace: its masks, in the sample's names.</summary>
    public static ClassRecipe[] Recipes(SampleBuffer sample) =>
        sample.Classes().Any(sampled => sampled.Name.Contains("<*>"))
            ? [new ClassRecipe(TemplateVersion: 1, Word: false, PartCount: 0)]
            : [];

    public static ClassList List(SampleBuffer sample, ClassTable table, long itemCount) =>
        table.Round == 0 ? Complete(sample, table) : Incomplete(sample, table, itemCount);

    private static ClassList Complete(SampleBuffer sample, ClassTable table)
    {
        IEnumerable<ListedClass> classes = table.Held
            .Select(held => new ListedClass { Id = held.Id, Count = held.Count, Name = sample.Find(held.Id)?.Name });
        return new ClassList(ClassList.UsualLimit, floor: 0, [.. classes]);
    }

    // Only the sampled classes have names. Any class that the table lacks may have had all the unaccounted items.
    private static ClassList Incomplete(SampleBuffer sample, ClassTable table, long itemCount)
    {
        SampledClass[] sampled = sample.Classes();
        long unaccounted = itemCount - table.Held.Sum(held => held.Count)
            - sampled.Where(each => !table.Admits(each.Id)).Sum(each => (long)each.Count);
        SavedReader.Require(unaccounted >= 0, "its classes have more items than the stream");

        IEnumerable<ListedClass> classes = sampled.Select(each => new ListedClass
        {
            Id = each.Id,
            Count = table.CountOf(each.Id) ?? each.Count,
            Slack = table.Admits(each.Id) ? 0 : unaccounted,
            Name = each.Name,
        });
        IEnumerable<long> unlisted = table.Held.Where(held => sample.Find(held.Id) is null).Select(held => held.Count);
        return new ClassList(ClassList.UsualLimit, unlisted.Append(unaccounted).Append(1).Max(), [.. classes]);
    }
}
