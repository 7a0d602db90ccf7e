using Xunit.Abstractions;

namespace CvmCoverage.Tests;

[Trait("Duration", "Long")]
public class DistinctTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(10, 100)]
    [InlineData(1000, 100)]
    [InlineData(ClassTable.Capacity, 100)]
    [InlineData(20_000, 100_000)]
    public void While_the_table_or_the_sample_holds_every_class_the_counts_are_exact(int classes, int bufferSize)
    {
        var stream = new KnownStream(Streams.Zipf(20_000, classes).Classes.Concat(Enumerable.Range(0, classes)));
        EstimatorState estimator = stream.Run(bufferSize, 1);
        var estimate = Estimates.Of(estimator, 0.95);
        Assert.Equal((classes, classes, classes), (estimate.DistinctCount, estimate.DistinctLowerBound, estimate.DistinctUpperBound));
        Assert.Equal(stream.NewClassChance, estimate.NewClassChance);
        Assert.All(SampleRows.Of(estimator), row => Assert.Equal(stream.CountOf(row.Name), row.StreamCount));
    }

    [Fact]
    public void Beyond_that_a_stream_count_is_exact_or_null()
    {
        KnownStream stream = Streams.Of("zipf", 100_000);
        ILookup<bool, CoverageSampleRow> rows = SampleRows.Of(stream.Run(500, 1)).ToLookup(row => row.StreamCount is null);
        Assert.Equal(2, rows.Count);
        Assert.All(rows[false], row => Assert.Equal(stream.CountOf(row.Name), row.StreamCount));
    }

    // The table is at its emptiest, and so at its worst, just above a power of two times its capacity.
    [Theory]
    [InlineData(4097)]
    [InlineData(8500)]
    [InlineData(70_000)]
    [InlineData(1_000_000)]
    [InlineData(10_000_000)]
    public void Above_its_capacity_the_table_is_within_2_5_percent_and_its_bounds_hold(int classes)
    {
        // The table ends up with the lowest ids, so only those are drawn, as order statistics of uniform hashes.
        var trials = Trials.Run(1000, seed =>
        {
            var estimator = new EstimatorState(2, seed, caseSensitive: false);
            var random = new Random((int)seed);
            double share = 0;
            for (int drawn = 0; drawn < Math.Min(classes, 3 * ClassTable.Capacity); drawn++)
            {
                share = 1 - ((1 - share) * Math.Pow(random.NextDouble(), 1.0 / (classes - drawn)));
                estimator.Add((ulong)(share * ulong.MaxValue) ^ (uint)random.Next(), new FixedText("x"));
            }

            Statistics.Bounded distinct = estimator.StreamCounts().Distinct(1.96);
            return new Trial(1, distinct.Value / classes, distinct.Lower / classes, distinct.Upper / classes);
        });
        Check(trials, $"{classes} classes");
    }

    [Fact]
    public void Ten_million_real_keys_are_counted_within_four_standard_errors()
    {
        var estimator = new EstimatorState(1000, 1, caseSensitive: false);
        var feed = new CoverageEstimator(estimator);
        for (int number = 0; number < 10_000_000; number++)
        {
            feed.Add(number.ToString(System.Globalization.CultureInfo.InvariantCulture));
        }

        Assert.InRange(estimator.StreamCounts().Distinct(0).Value / 1e7, 0.92, 1.08);
    }

    [Fact]
    public void On_a_Zipf_stream_it_is_no_worse_than_coin_flip_CVM() => CompareWithCoinFlips(Streams.Of("zipf", 60_000));

    [SharedDataFact]
    public void On_the_novel_it_is_no_worse_than_coin_flip_CVM() => CompareWithCoinFlips(SharedData.Novel);

    [SharedDataFact]
    public void On_the_novel_the_new_class_chance_is_within_half_a_point()
    {
        var trials = Trials.Run(1000, seed => new Trial(0.0486, Estimates.Of(SharedData.Novel.Run(100, seed), 0.95).NewClassChance));
        output.WriteLine($"RMSE {trials.Rmse:F4}, worst {trials.WorstError:F4}");
        Assert.InRange(trials.WorstError, 0, 0.005);
    }

    [Fact]
    public void Fast_mode_claims_none_of_it()
    {
        EstimatorState estimator = Streams.Of("zipf", 50).Run(100, 1, CoverageMode.Fast);
        var estimate = Estimates.Of(estimator, 0.95);
        Assert.All<object>([estimate.DistinctCount, estimate.DistinctLowerBound, estimate.NewClassChance, SampleRows.Of(estimator)[0].StreamCount], Assert.Null);
    }

    // Chakraborty, Vinodchandran and Meel's algorithm, with a fresh coin for every item.
    private static double CoinFlipCvm(KnownStream stream, long seed)
    {
        var random = new Random((int)seed);
        (double p, var held) = (1, new HashSet<int>());
        foreach (int number in stream.Classes)
        {
            _ = random.NextDouble() < p ? held.Add(number) : held.Remove(number);
            for (; held.Count == ClassTable.Capacity; p /= 2)
            {
                held.RemoveWhere(_ => random.Next(2) == 0);
            }
        }

        return held.Count / p;
    }

    private void CompareWithCoinFlips(KnownStream stream)
    {
        const int Runs = 1000;
        double truth = stream.DistinctCount;
        var ours = Trials.Run(Runs, seed =>
        {
            var estimate = Estimates.Of(stream.Run(100, seed), 0.95);
            return new Trial(1, estimate.DistinctCount / truth, estimate.DistinctLowerBound / truth, estimate.DistinctUpperBound / truth);
        });
        var classic = Trials.Run(Runs, seed => new Trial(1, CoinFlipCvm(stream, seed) / truth));
        Check(ours, $"coin-flip RMSE {classic.Rmse:F4}");

        // The ratio of two such RMSEs has a standard error of 1/sqrt(runs).
        Assert.InRange(ours.Rmse / classic.Rmse, 0, 1 + (3 / Math.Sqrt(Runs)));
    }

    private void Check(Trials trials, string note)
    {
        output.WriteLine($"{note}: relative RMSE {trials.Rmse:F4}, held {trials.Held:F3}");
        Assert.InRange(trials.Rmse, 0, 0.025);
        Assert.InRange(trials.Held, 0.93, 1);
    }
}
