namespace CvmCoverage.Reporting;

/// <summary>
/// The counts that the statistics start from, each taken from the part of a snapshot that knows best.
/// </summary>
internal static class Counts
{
    public static Frequencies SampleFrequencies(this EstimatorState state) =>
        new(state.Sampler.Buffer.Classes().Select(sampled => (long)sampled.Count));

    /// <summary>Null in Fast mode.</summary>
    public static StreamCounts? StreamCounts(this EstimatorState state)
    {
        if (state.Table is not { } table)
        {
            return null;
        }

        if (state.List is { IsComplete: true } list)
        {
            var all = new Frequencies(list.Classes.Select(listed => listed.Count));
            return new StreamCounts(all, round: 0, state.ItemCount);
        }

        return state.Sampler.Round == 0
            ? new StreamCounts(state.SampleFrequencies(), round: 0, state.ItemCount)
            : new StreamCounts(new Frequencies(table.Held.Select(held => held.Count)), table.Round, state.ItemCount);
    }

    /// <summary>A sampled class's items in the whole stream, if they were counted.</summary>
    public static long? CountOf(this EstimatorState state, SampledClass sampled)
    {
        if (state.Table is not { } table)
        {
            return null;
        }

        if (state.List is { IsComplete: true } list)
        {
            return list.Find(sampled.Id).Count;
        }

        return state.Sampler.Round == 0 ? sampled.Count : table.CountOf(sampled.Id);
    }

    /// <summary>The number of classes, kept within what is known for certain.</summary>
    public static Bounded DistinctClasses(this EstimatorState state, StreamCounts stream, double z)
    {
        long least = stream.IsExact ? 0 : Math.Max(state.Sampler.Buffer.ClassCount, ClassTable.Capacity + 1);
        return stream.Distinct(z).Clip(least, state.ItemCount);
    }
}
