using static CvmCoverage.Storage.SavedReader;

namespace CvmCoverage.Storage;

/// <summary>The class list's part of the saved form, which format 2 added.</summary>
internal static class SavedList
{
    public static void Write(SavedWriter writer, ClassList? list, bool includeExamples)
    {
        if (list is null)
        {
            return;
        }

        writer.Number(list.Limit);
        writer.Number(list.Floor);
        writer.Number(list.Count);
        foreach (ListedClass listed in list.Classes.OrderBy(listed => listed.Id))
        {
            writer.Word(listed.Id);
            writer.Number(listed.Count);
            writer.Number(listed.Slack);
            writer.Text(listed.Name);
            writer.Text(includeExamples ? listed.Example : null);
            WriteNotes(writer, listed.Notes ?? new ClassNotes(), includeExamples);
        }
    }

    public static ClassList Read(SavedReader reader, long itemCount, long version)
    {
        int limit = (int)reader.Number(1, ClassList.LargestLimit, "the class limit");
        long floor = reader.Number(0, itemCount, "the floor of the class list");
        long itemsLeft = itemCount;
        List<ListedClass> classes = [];
        for (long left = reader.Number(0, limit, "the size of the class list"); left > 0; left--)
        {
            var listed = new ListedClass { Id = reader.Word(), Count = reader.Number(1, itemsLeft, "a listed count") };
            listed.Slack = reader.Number(0, Math.Min(floor, itemCount - listed.Count), "the slack of a listed count");
            listed.Name = reader.Text();
            listed.Example = reader.Text();
            listed.Notes = version < 3 ? null : ReadNotes(reader, version);
            Require(classes.Count == 0 || listed.Id > classes[^1].Id, "the class list is out of order");
            Require(listed.Name is not null || listed.Example is null, "an example has no name");
            classes.Add(listed);
            itemsLeft -= listed.Count;
        }

        Require(floor > 0 || itemsLeft == 0, "items are missing from the class list");
        return new ClassList(limit, floor, [.. classes]);
    }

    /// <summary>Requires the list's bounds to hold for the counts that the other parts have.</summary>
    public static void CheckAgainst(ClassList list, SampleBuffer sample, ClassTable table)
    {
        const string Disagrees = "the class list disagrees with the sample or the class table";
        Require(sample.Classes().All(sampled => sampled.Count <= list.Find(sampled.Id).UpperBound), Disagrees);
        Require(table.Held.All(held => held.Count <= list.Find(held.Id).UpperBound), Disagrees);
        Require(list.Classes.All(each => !table.Admits(each.Id) || table.CountOf(each.Id) >= each.Count), Disagrees);
    }

    private static void WriteNotes(SavedWriter writer, ClassNotes notes, bool includeExamples)
    {
        writer.Number((int)notes.Level);
        writer.Number(notes.FirstTime);
        writer.Number(notes.LastTime - notes.FirstTime);
        writer.Text(includeExamples && notes.Path is { } path ? Parts.Cut(path) : null);
        writer.Number(includeExamples ? notes.LineNumber ?? 0 : 0);
        writer.Number((int)notes.Older.Ties);
        if (notes.Older.Ties != Ties.None)
        {
            writer.List(notes.Older.Names, older =>
            {
                writer.Word(older.Id);
                writer.Text(older.Name);
                writer.Flag(older.IsFirst);
            });
        }
    }

    private static OlderNames ReadOlder(SavedReader reader)
    {
        var ties = (Ties)reader.Number(0, (int)Ties.All, "a class's ties to older rules");
        if (ties == Ties.None)
        {
            return OlderNames.None;
        }

        var names = new OlderName[reader.Number(0, OlderNames.Limit, "the number of older names")];
        for (int at = 0; at < names.Length; at++)
        {
            names[at] = new OlderName(reader.Word(), reader.Text(), reader.Flag());
        }

        return new OlderNames(names, ties);
    }

    private static ClassNotes? ReadNotes(SavedReader reader, long version)
    {
        var level = (Level)reader.Number(0, (int)Level.Fatal, "a level");
        long first = reader.Time();
        long last =
            first + reader.Number(0, first == 0 ? 0 : DateTime.MaxValue.Ticks - first, "a class's span of time");
        var notes = new ClassNotes { Path = reader.Text() };
        notes.LineNumber = reader.Number(0, long.MaxValue, "a line number") is var line and > 0 ? line : null;
        notes.Add(first, level);
        notes.Add(last, level);
        notes.Older = version < 4 ? OlderNames.None : ReadOlder(reader);
        return notes is { Level: Level.None, FirstTime: 0, Path: null, Older.Ties: Ties.None } ? null : notes;
    }
}
