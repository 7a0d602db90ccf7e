namespace CvmCoverage.Tests;

[Trait("Duration", "Long")]
public class MergeTests
{
    // Where the stream is cut into shards, and whether they are merged in nested pairs from the last.
    public static readonly TheoryData<int[], bool> Cuts = new()
    {
        { [50], false }, { [3], false }, { [97], false }, { [0, 0, 10, 12, 100], false }, { [0, 0, 10, 12, 100], true }, { [20, 40, 60, 80], true },
    };

    [Theory]
    [MemberData(nameof(Cuts))]
    public void Each_item_and_each_pair_of_items_is_held_equally_often(int[] percents, bool nested)
    {
        KnownStream stream = Streams.Of("all distinct", 34);
        Uniformity.Check(34, Trials.Seeds(20_000, seed =>
            Sharded(stream, 8, seed, percents, nested, CoverageMode.Fast).Sampler.Buffer.Classes().Select(sampled => KnownStream.NumberOf(sampled.Name)).ToArray()));
    }

    [Theory]
    [MemberData(nameof(Cuts))]
    public void The_singletons_size_and_rate_have_the_distribution_of_one_pass(int[] percents, bool nested) =>
        Assert.All(CompareWithOnePass((stream, seed) => Sharded(stream, 40, seed, percents, nested, CoverageMode.Fast)), chance => Assert.InRange(chance, 0.0002, 1));

    [Fact]
    public void So_they_do_when_more_is_added_after_a_merge_of_different_buffer_sizes() => Assert.All(
        CompareWithOnePass((stream, seed) =>
            stream.AddTo(Merge(stream.AddTo(New(300, 2 * seed), 0, ..400), stream.AddTo(New(40, (2 * seed) + 1), 0, 400..500)), 0, 500..)),
        chance => Assert.InRange(chance, 0.0002, 1));

    [Fact]
    public void They_do_not_when_the_shards_share_a_seed() => Assert.InRange(
        CompareWithOnePass((stream, seed) => Merge(force: true, stream.AddTo(New(40, seed), 0, ..500), stream.AddTo(New(40, seed), 0, 500..))).Min(), 0, 1e-9);

    [Theory]
    [MemberData(nameof(Cuts))]
    public void Class_tables_and_sketches_merge_to_exactly_what_one_pass_gives(int[] percents, bool nested)
    {
        KnownStream stream = Streams.Of("zipf", 150_000);
        EstimatorState whole = stream.Run(100, 1, CoverageMode.Precise), merged = Sharded(stream, 100, 1, percents, nested, CoverageMode.Precise);
        Assert.Equal((whole.Table.Round, whole.ItemCount), (merged.Table.Round, merged.ItemCount));
        Assert.Equal(whole.Table.Classes(), merged.Table.Classes());
        Assert.Equal(whole.Sketch.Counters, merged.Sketch.Counters);
    }

    [Fact]
    public void The_inputs_are_left_alone_even_when_the_result_is_added_to()
    {
        KnownStream stream = Streams.Of("zipf", 30_000);
        EstimatorState[] inputs = [stream.Run(100, 1, CoverageMode.Precise), stream.Run(50, 2, CoverageMode.Precise)];
        byte[][] before = [.. inputs.Select(FileFormat.ToBytes)];
        stream.AddTo(Merge(inputs), 0, ..);
        stream.AddTo(Merge(inputs[0]), 0, ..);
        Assert.Equal(before, inputs.Select(FileFormat.ToBytes));
    }

    [Fact]
    public void A_shared_seed_is_refused_through_earlier_merges_and_saves()
    {
        EstimatorState earlier = FileFormat.FromBytes(FileFormat.ToBytes(Merge(New(10, 1), Merge(New(10, 2), New(10, 3)))));
        Assert.Equal(Fault.SharedSeed, Reads.FaultOf(() => Merge(Merge(New(10, 4), New(10, 3)), earlier)));
    }

    [Fact]
    public void Counts_stay_right_far_past_2_to_the_32_and_stop_before_they_overflow()
    {
        KnownStream stream = Streams.Of("zipf", 20_000);
        EstimatorState estimator = stream.Run(200, 1, CoverageMode.Precise);
        for (int doublings = 1; doublings <= 47; doublings++)
        {
            estimator = FileFormat.FromBytes(FileFormat.ToBytes(Merge(force: true, estimator, estimator)));
            var estimate = Estimates.Of(estimator, 0.95);
            Assert.Equal((20_000L << doublings, stream.DistinctCount), (estimate.ItemCount, estimate.DistinctCount));
            Assert.Equal(stream.TrueCoverage(estimator), estimate.Coverage.Value, precision: 12);
            Assert.All(SampleRows.Of(estimator), row => Assert.Equal((long)stream.CountOf(row.Name) << doublings, row.StreamCount));
        }

        Assert.Equal(1, new CurvePoints(estimator, 0.95).At(estimator.ItemCount).Coverage);
        Assert.Equal(Fault.TooManyItems, Reads.FaultOf(() => Merge(force: true, estimator, estimator)));
    }

    [Fact]
    public void Skipping_a_trillion_records_leaves_a_sample_of_the_right_size()
    {
        EstimatorState estimator = New(1000, 1);
        for (ulong id = 0; estimator.ItemCount < 1e12; id++)
        {
            estimator.Pass(estimator.Sampler.Gap);
            estimator.Add(id, new FixedText("x"));
        }

        double expected = estimator.ItemCount * estimator.Sampler.Rate;
        Assert.Equal(expected, estimator.SampleSize, tolerance: 4 * Math.Sqrt(expected));
    }

    private static EstimatorState New(int bufferSize, long seed, CoverageMode mode = CoverageMode.Fast) => new(bufferSize, seed, caseSensitive: false, mode);

    private static EstimatorState Merge(params EstimatorState[] estimators) => Merge(force: false, estimators);

    private static EstimatorState Merge(bool force, params EstimatorState[] estimators)
    {
        var merger = new Merger(force);
        Array.ForEach(estimators, merger.Add);
        return merger.Finish();
    }

    private static EstimatorState Sharded(KnownStream stream, int bufferSize, long seed, int[] percents, bool nested, CoverageMode mode)
    {
        int[] cuts = [0, .. percents.Select(percent => stream.Length * percent / 100), stream.Length];
        EstimatorState[] shards = [.. cuts.Skip(1).Select((end, shard) => stream.AddTo(New(bufferSize, (100 * seed) + shard, mode), salt: seed, cuts[shard]..end))];
        return nested ? shards.Reverse().Aggregate((later, earlier) => Merge(later, earlier)) : Merge(shards);
    }

    // The stream repeats itself, so that shards which flipped the same coins would hold the same classes.
    private static IEnumerable<double> CompareWithOnePass(Func<KnownStream, long, EstimatorState> merge)
    {
        int[] half = Streams.Zipf(500, classes: 300).Classes;
        var stream = new KnownStream([.. half, .. half]);
        EstimatorState[] merged = Trials.Seeds(5000, seed => merge(stream, seed)), whole = Trials.Seeds(5000, seed => stream.Run(40, -seed, CoverageMode.Fast));
        Func<EstimatorState, long>[] views = [each => each.Sampler.Buffer.ClassesHeld(times: 1), each => (100 * each.Sampler.Round) + each.SampleSize];
        return views.Select(view => Distributions.Compare(merged.Select(view), whole.Select(view)));
    }
}
