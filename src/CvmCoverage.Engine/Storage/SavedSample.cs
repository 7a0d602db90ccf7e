using static CvmCoverage.Storage.SavedReader;

namespace CvmCoverage.Storage;

/// <summary>The sampler's part of the saved form.</summary>
internal static class SavedSample
{
    public static void Write(SavedWriter writer, Sampler sampler)
    {
        writer.Number(sampler.Capacity);
        writer.Number(sampler.Round);
        writer.Number(sampler.Gap);
        Array.ForEach(sampler.Generator.State, writer.Word);

        SampledClass[] classes = sampler.Buffer.Classes();
        writer.Number(classes.Length);
        foreach (SampledClass sampled in classes)
        {
            writer.Word(sampled.Id);
            writer.Text(sampled.Name);
        }

        ulong[] ids = Array.ConvertAll(classes, sampled => sampled.Id);
        writer.Number(sampler.Buffer.Count);
        foreach (ulong classId in sampler.Buffer.Items)
        {
            writer.Number(Array.BinarySearch(ids, classId));
        }
    }

    public static Sampler Read(SavedReader reader, long itemCount)
    {
        long capacity = reader.Number(EstimatorState.SmallestBuffer, EstimatorState.LargestBuffer, "the buffer size");
        long round = reader.Number(0, itemCount < capacity ? 0 : Sampler.LastRound, "the sampler's round");
        long gap = reader.Number(0, round == 0 ? 0 : Generator.LongestGap, "the gap");
        var generator = new Generator(reader.Word(), reader.Word(), reader.Word(), reader.Word());
        Require(generator.State.Any(word => word != 0), "the generator has no state");
        SampleBuffer buffer = ReadBuffer(reader, mostItems: Math.Min(capacity - 1, itemCount));
        return new Sampler((int)capacity, generator, buffer, (int)round, gap);
    }

    private static SampleBuffer ReadBuffer(SavedReader reader, long mostItems)
    {
        List<(ulong Id, string Name)> classes = [];
        for (long left = reader.Number(0, mostItems, "the number of sampled classes"); left > 0; left--)
        {
            ulong id = reader.Word();
            Require(classes.Count == 0 || id > classes[^1].Id, "the sampled classes are out of order");
            classes.Add((id, reader.Text() ?? throw Damaged("a sampled class has no name")));
        }

        var buffer = new SampleBuffer();
        for (long left = reader.Number(0, mostItems, "the sample size"); left > 0; left--)
        {
            (ulong id, string name) = classes[(int)reader.Number(0, classes.Count - 1, "an item's class")];
            buffer.Add(id, name);
        }

        Require(buffer.ClassCount == classes.Count, "a sampled class has no item");
        return buffer;
    }
}
