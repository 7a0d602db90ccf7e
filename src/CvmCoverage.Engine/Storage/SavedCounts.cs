using static CvmCoverage.Storage.SavedReader;

namespace CvmCoverage.Storage;

/// <summary>The class table's and the sketch's parts of the saved form.</summary>
internal static class SavedCounts
{
    public static void WriteTable(SavedWriter writer, ClassTable? table)
    {
        if (table?.Classes() is not { } classes)
        {
            return;
        }

        writer.Number(table.Round);
        writer.Number(classes.Length);
        foreach ((ulong id, long count) in classes)
        {
            writer.Word(id);
            writer.Number(count);
        }
    }

    public static void WriteSketch(SavedWriter writer, CountSketch? sketch) =>
        Array.ForEach(sketch?.Counters ?? [], counter => writer.Number((counter << 1) ^ (counter >> 63)));

    public static ClassTable ReadTable(SavedReader reader, long itemCount, Sampler sampler)
    {
        int lastRound = itemCount <= ClassTable.Capacity ? 0 : ClassTable.LastRound;
        var table = new ClassTable((int)reader.Number(0, lastRound, "the class table's round"));
        long itemsLeft = itemCount;
        ulong? previous = null;
        for (long left = reader.Number(0, ClassTable.Capacity, "the size of the class table"); left > 0; left--)
        {
            ulong id = reader.Word();
            long count = reader.Number(1, itemsLeft, "a count in the class table");
            Require(table.Admits(id) && !(id <= previous), "the class table is out of order");
            table.Add(id, count);
            previous = id;
            itemsLeft -= count;
        }

        Require(table.Round > 0 || itemsLeft == 0, "items are missing from the class table");
        Require(sampler.Round > 0 || sampler.Buffer.Count == itemCount, "items are missing from the sample");
        foreach (SampledClass sampled in sampler.Buffer.Classes().Where(sampled => table.Admits(sampled.Id)))
        {
            Require(table.CountOf(sampled.Id) >= sampled.Count, "the sample disagrees with the class table");
        }

        return table;
    }

    public static CountSketch ReadSketch(SavedReader reader, long itemCount)
    {
        var sketch = new CountSketch();
        long itemsLeft = 0;
        for (int index = 0; index < CountSketch.Size; index++)
        {
            // Each item moves one counter of each row by one.
            if (index % CountSketch.Width == 0)
            {
                itemsLeft = itemCount;
            }

            long folded = reader.Number(0, 2 * itemsLeft, "a counter of the sketch");
            sketch.Counters[index] = (folded >> 1) ^ -(folded & 1);
            itemsLeft -= Math.Abs(sketch.Counters[index]);
        }

        return sketch;
    }
}
