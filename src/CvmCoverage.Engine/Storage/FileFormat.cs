using System.Text;
using CvmCoverage.Platform;
using CvmCoverage.Reading;
using CvmCoverage.Sampling;
using CvmCoverage.Text;
using static CvmCoverage.Storage.SavedReader;

namespace CvmCoverage.Storage;

/// <summary>
/// An estimator as bytes, as docs/file-format.md specifies. Reading trusts nothing: memory is taken only for bytes that
/// have arrived, and only a state that an estimator could have reached is accepted.
/// </summary>
internal static class FileFormat
{
    private const int Version = 1;

    // As in PNG, the bytes around the name show up a transfer that has treated the file as text.
    private static readonly byte[] Magic = [0x89, (byte)'C', (byte)'V', (byte)'M', 0x0D, 0x0A, 0x1A, 0x0A];

    public static byte[] ToBytes(CoverageEstimator estimator)
    {
        var stream = new MemoryStream();
        Write(estimator, stream);
        return stream.ToArray();
    }

    public static CoverageEstimator FromBytes(byte[] bytes) => Read(new MemoryStream(bytes).Read);

    public static void Write(CoverageEstimator estimator, Stream stream)
    {
        var writer = new SavedWriter(stream);
        lock (estimator.Gate)
        {
            writer.Bytes(Magic);
            writer.Number(Version);
            writer.Number((int)estimator.Mode);
            writer.Number(estimator.CaseSensitive ? 1 : 0);
            writer.Number(estimator.ItemCount);
            writer.Number(estimator.SkippedCount ?? 0);
            writer.Number(estimator.Seeds.Length);
            Array.ForEach(estimator.Seeds, seed => writer.Word((ulong)seed));
            WriteSampler(writer, estimator.Sampler);
            WriteTable(writer, estimator.Table);
            Array.ForEach(estimator.Sketch?.Counters ?? [], counter => writer.Number((counter << 1) ^ (counter >> 63)));
        }

        writer.Finish();
    }

    public static CoverageEstimator Read(ReadBytes read)
    {
        SavedReader reader = Open(new ByteWindow(read));
        var mode = (CoverageMode)reader.Number(0, (int)CoverageMode.Precise, "the mode");
        bool caseSensitive = reader.Number(0, 1, "the case rule") == 1;
        long itemCount = reader.Number(0, CoverageEstimator.LargestCount, "the item count");
        long skippedCount = reader.Number(0, CoverageEstimator.LargestCount, "the skipped count");
        long[] seeds = ReadSeeds(reader);
        Sampler sampler = ReadSampler(reader, itemCount);
        ClassTable? table = mode >= CoverageMode.Standard ? ReadTable(reader, itemCount, sampler) : null;
        CountSketch? sketch = mode >= CoverageMode.Precise ? ReadSketch(reader, itemCount) : null;
        reader.Finish();
        return new CoverageEstimator(sampler, table, sketch, caseSensitive, seeds, itemCount, skippedCount);
    }

    private static void WriteSampler(SavedWriter writer, Sampler sampler)
    {
        writer.Number(sampler.Capacity);
        writer.Number(sampler.Round);
        writer.Number(sampler.Gap);
        Array.ForEach(sampler.Generator.State, writer.Word);

        SampledClass[] classes = sampler.Buffer.Classes();
        writer.Number(classes.Length);
        foreach (SampledClass sampled in classes)
        {
            byte[] name = Encoding.UTF8.GetBytes(sampled.Name);
            writer.Word(sampled.Id);
            writer.Number(name.Length);
            writer.Bytes(name);
        }

        ulong[] ids = Array.ConvertAll(classes, sampled => sampled.Id);
        writer.Number(sampler.Buffer.Count);
        foreach (ulong classId in sampler.Buffer.Items)
        {
            writer.Number(Array.BinarySearch(ids, classId));
        }
    }

    private static void WriteTable(SavedWriter writer, ClassTable? table)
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

    private static SavedReader Open(ByteWindow window)
    {
        ReadOnlySpan<byte> start = window.Peek(Magic.Length);
        if (start.IsEmpty || !start.StartsWith(Magic.AsSpan(0, start.Length)))
        {
            throw new CoverageException(
                Fault.NotAnEstimator,
                "This is not a saved estimator. Name a file that Export-CoverageEstimator wrote; to read a log, use Measure-StreamCoverage -Path.");
        }

        var reader = new SavedReader(window);
        reader.Bytes(Magic.Length);
        long version = reader.Number(1, long.MaxValue, "the format version");
        return version <= Version ? reader : throw new CoverageException(
            Fault.NewerFormat,
            $"The estimator was saved in format {Printable.Number(version)}, and this release reads formats up to {Version}. Update the CvmCoverage module.");
    }

    private static long[] ReadSeeds(SavedReader reader)
    {
        List<long> seeds = [];
        HashSet<long> known = [];
        for (long left = reader.Number(1, int.MaxValue, "the number of seeds"); left > 0; left--)
        {
            seeds.Add((long)reader.Word());
            Require(known.Add(seeds[^1]), "a seed is listed twice");
        }

        return [.. seeds];
    }

    private static Sampler ReadSampler(SavedReader reader, long itemCount)
    {
        int capacity = (int)reader.Number(CoverageEstimator.SmallestBuffer, CoverageEstimator.LargestBuffer, "the buffer size");
        int round = (int)reader.Number(0, itemCount < capacity ? 0 : Sampler.LastRound, "the sampler's round");
        long gap = reader.Number(0, round == 0 ? 0 : Generator.LongestGap, "the gap");
        var generator = new Generator(reader.Word(), reader.Word(), reader.Word(), reader.Word());
        Require(generator.State.Any(word => word != 0), "the generator has no state");

        long most = Math.Min(capacity - 1, itemCount);
        List<(ulong Id, string Name)> classes = [];
        for (long left = reader.Number(0, most, "the number of sampled classes"); left > 0; left--)
        {
            ulong id = reader.Word();
            Require(classes.Count == 0 || id > classes[^1].Id, "the sampled classes are out of order");
            classes.Add((id, ReadName(reader)));
        }

        var buffer = new SampleBuffer();
        for (long left = reader.Number(0, most, "the sample size"); left > 0; left--)
        {
            (ulong id, string name) = classes[(int)reader.Number(0, classes.Count - 1, "an item's class")];
            buffer.Add(id, name);
        }

        Require(buffer.ClassCount == classes.Count, "a sampled class has no item");
        return new Sampler(capacity, generator, buffer, round, gap);
    }

    private static string ReadName(SavedReader reader)
    {
        ReadOnlySpan<byte> bytes = reader.Bytes((int)reader.Number(1, 3 * Parts.NameLimit, "the length of a name"));
        string name = Encoding.UTF8.GetString(bytes);
        Require(ByteKernels.IsUtf8(bytes) && name.Length <= Parts.NameLimit, "a name is not valid");
        return name;
    }

    private static ClassTable ReadTable(SavedReader reader, long itemCount, Sampler sampler)
    {
        var table = new ClassTable((int)reader.Number(0, itemCount <= ClassTable.Capacity ? 0 : ClassTable.LastRound, "the class table's round"));
        long itemsLeft = itemCount;
        ulong? previous = null;
        for (long left = reader.Number(0, ClassTable.Capacity, "the size of the class table"); left > 0; left--)
        {
            (ulong id, long count) = (reader.Word(), reader.Number(1, itemsLeft, "a count in the class table"));
            Require(table.Admits(id) && !(id <= previous), "the class table is out of order");
            table.Add(id, count);
            (previous, itemsLeft) = (id, itemsLeft - count);
        }

        Require((table.Round > 0 || itemsLeft == 0) && (sampler.Round > 0 || sampler.Buffer.Count == itemCount), "items are missing");
        Require(
            sampler.Buffer.Classes().All(sampled => !table.Admits(sampled.Id) || table.CountOf(sampled.Id) >= sampled.Count),
            "the sample disagrees with the class table");
        return table;
    }

    private static CountSketch ReadSketch(SavedReader reader, long itemCount)
    {
        var sketch = new CountSketch();
        long itemsLeft = 0;
        for (int index = 0; index < CountSketch.Size; index++)
        {
            // Each item moves one counter of each row by one.
            itemsLeft = index % CountSketch.Width == 0 ? itemCount : itemsLeft;
            long folded = reader.Number(0, 2 * itemsLeft, "a counter of the sketch");
            sketch.Counters[index] = (folded >> 1) ^ -(folded & 1);
            itemsLeft -= Math.Abs(sketch.Counters[index]);
        }

        return sketch;
    }
}
