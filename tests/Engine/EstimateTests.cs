using Xunit.Abstractions;

namespace CvmCoverage.Tests;

[Trait("Duration", "Long")]
public class EstimateTests(ITestOutputHelper output)
{
    public static readonly TheoryData<int> PaperBufferSizes = [100, 250, 500, 1000, 2000];

    public static TheoryData<string, int> ShapesAndBuffers()
    {
        var data = new TheoryData<string, int>();
        foreach ((string shape, int size) in from shape in Streams.Shapes from size in new[] { 100, 250, 500, 1000, 2000 } select (shape, size))
        {
            data.Add(shape, size);
        }

        return data;
    }

    [SharedDataTheory]
    [MemberData(nameof(PaperBufferSizes))]
    public void On_the_novel_coverage_is_unbiased_and_its_interval_holds(int bufferSize) => CheckAccuracy(SharedData.Novel, bufferSize);

    [Theory]
    [MemberData(nameof(ShapesAndBuffers))]
    public void On_generated_streams_coverage_is_unbiased_and_its_interval_holds(string shape, int bufferSize) =>
        CheckAccuracy(Streams.Of(shape, 30_000), bufferSize);

    [Theory]
    [MemberData(nameof(ShapesAndBuffers))]
    public void On_streams_about_as_long_as_the_buffer_too(string shape, int bufferSize)
    {
        foreach (int length in new[] { bufferSize - 1, bufferSize, bufferSize + 1, 2 * bufferSize })
        {
            CheckAccuracy(Streams.Of(shape, length), bufferSize);
        }
    }

    [Fact]
    public void Dividing_by_the_capacity_as_the_paper_does_runs_high()
    {
        KnownStream stream = Streams.Of("zipf", 30_000);
        var trials = Trials.Run(200, seed =>
        {
            EstimatorState estimator = stream.Run(500, seed);
            return new Trial(stream.TrueCoverage(estimator), Estimates.Of(estimator, 0.95).PaperEstimate);
        });
        Assert.InRange(trials.MeanError, 0.03, 1);
    }

    [Fact]
    public void GoodTuring_matches_the_value_in_the_tests_of_scikit_bio()
    {
        int[] counts = [.. Enumerable.Repeat(1, 75), .. Enumerable.Repeat(2, 6), 3, 4, 4];
        var estimate = Estimates.Of(new KnownStream(counts.SelectMany((count, number) => Enumerable.Repeat(number, count))).Run(1000, 1), 0.95);
        Assert.Equal((75, 6, 84), (estimate.SingletonCount, estimate.DoubletonCount, estimate.SampleClassCount));
        Assert.Equal(0.23469387755, estimate.GoodTuring!.Value, precision: 11);
    }

    [Theory]
    [InlineData(168, 12, 0.950)]
    [InlineData(252, 14, 0.961)]
    public void Coverage_matches_the_spider_plots_of_iNEXT(int size, int singletons, double published) =>
        Assert.Equal(published, new GoodEstimator(size, singletons, 0, Unsampled: 0.7).Coverage, precision: 3);

    [Fact]
    public void The_interval_follows_the_padded_formula()
    {
        // z = 2: r' = 100, g = 20, centre = 1 − 0.5·20/100, half-width = 2·sqrt(0.5·(16 + 15.5))/100.
        Bounded interval = new GoodEstimator(Size: 96, Singletons: 18, Doubletons: 15, Unsampled: 0.5).Interval(z: 2);
        Assert.Equal(0.9 - (2 * Math.Sqrt(0.5 * 31.5) / 100), interval.Lower, precision: 12);
        Assert.Equal(0.9 + (2 * Math.Sqrt(0.5 * 31.5) / 100), interval.Upper, precision: 12);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.5)]
    [InlineData(0.95)]
    [InlineData(0.999999)]
    public void Critical_values_match_MathNet(double confidence) =>
        Assert.Equal(MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (1 + confidence) / 2), Normal.CriticalValue(confidence), tolerance: 1e-8);

    [Fact]
    public void With_no_items_the_estimates_are_null()
    {
        var estimate = Estimates.Of(new KnownStream([]).Run(10, 1), 0.95);
        Assert.All([estimate.Coverage, estimate.LowerBound, estimate.UpperBound, estimate.GoodTuring, estimate.PaperEstimate], Assert.Null);
        Assert.False(estimate.IsExact);
    }

    [Fact]
    public void An_empty_sample_of_some_items_covers_nothing()
    {
        KnownStream stream = Streams.Of("zipf", 100);
        CoverageEstimate[] empty = [.. Trials.Seeds(50, seed => Estimates.Of(stream.Run(2, seed), 0.95)).Where(estimate => estimate.SampleSize == 0)];
        Assert.NotEmpty(empty);
        Assert.All(empty, estimate => Assert.Equal((0, 0, null), (estimate.Coverage, estimate.UpperBound, estimate.GoodTuring)));
    }

    [Theory]
    [InlineData(99, true)]
    [InlineData(100, false)]
    public void Coverage_is_exact_until_the_buffer_first_fills(int length, bool exact)
    {
        var estimate = Estimates.Of(Streams.Of("all distinct", length).Run(100, 1), 0.95);
        Assert.Equal((exact, exact), (estimate.IsExact, estimate.LowerBound == 1));
    }

    private void CheckAccuracy(KnownStream stream, int bufferSize)
    {
        var trials = Trials.Run(1000, seed => Trial.OfCoverage(stream, stream.Run(bufferSize, seed)));
        output.WriteLine($"length {stream.Length}: mean error {trials.MeanError:F4}, RMSE {trials.Rmse:F4}, held {trials.Held:F3}");
        Assert.InRange(trials.MeanError, -0.01, 0.01);
        Assert.InRange(trials.Held, 0.93, 1);
    }
}
