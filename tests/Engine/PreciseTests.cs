using Xunit.Abstractions;

namespace CvmCoverage.Tests;

[Trait("Duration", "Long")]
public class PreciseTests(ITestOutputHelper output)
{
    public static TheoryData<string, int> ShapesAndBuffers()
    {
        var data = new TheoryData<string, int>();
        foreach ((string shape, int size) in from shape in new[] { "zipf", "uniform", "all distinct", "1 % rare", "few heavy", "pairs" } from size in new[] { 10, 500, 10_000, 30_000 } select (shape, size))
        {
            data.Add(shape, size);
        }

        return data;
    }

    [SharedDataTheory]
    [MemberData(nameof(EstimateTests.PaperBufferSizes), MemberType = typeof(EstimateTests))]
    public void On_the_novel_it_has_a_fifth_of_the_error_of_Standard(int bufferSize) => CheckFifth(SharedData.Novel, bufferSize, runs: 1000);

    [Fact]
    public void On_a_Zipf_stream_it_has_a_fifth_of_the_error_of_Standard() => CheckFifth(Streams.Of("zipf", 60_000), 500, runs: 1000);

    [Theory]
    [MemberData(nameof(ShapesAndBuffers))]
    public void It_is_never_measurably_worse_than_Standard_and_its_interval_holds(string shape, int bufferSize)
    {
        int runs = bufferSize < 1000 ? 200 : 40;
        (Trials precise, Trials standard) = Compare(Streams.Of(shape, shape == "1 % rare" ? 500_000 : 200_000), bufferSize, runs);
        Assert.InRange(precise.Rmse, 0, (standard.Rmse * (1 + (1 / Math.Sqrt(runs)))) + 1e-12);
        Assert.InRange(precise.Held, 0.95 - (3 * Math.Sqrt(0.95 * 0.05 / runs)), 1);
    }

    [Fact]
    public void While_the_class_table_is_exact_so_is_the_coverage()
    {
        KnownStream stream = Streams.Zipf(50_000, classes: 3000);
        EstimatorState estimator = stream.Run(100, 1, CoverageMode.Precise);
        var estimate = Estimates.Of(estimator, 0.95);
        double truth = stream.TrueCoverage(estimator);
        Assert.Equal((true, truth, truth, truth), (estimate.IsExact, estimate.Coverage, estimate.LowerBound, estimate.UpperBound));
    }

    [Fact]
    public void Every_sampled_class_has_a_stream_count_near_its_true_one()
    {
        KnownStream stream = Streams.Of("zipf", 100_000);
        EstimatorState estimator = stream.Run(1000, 1, CoverageMode.Precise);

        // A fitted count averages three counters, and each has 1/4,096 of the squared counts of the unsampled classes.
        CoverageSampleRow[] rows = SampleRows.Of(estimator);
        double unsampled = stream.Counts.Sum(count => (double)count * count) - rows.Sum(row => Math.Pow(stream.CountOf(row.Name), 2));
        var trials = new Trials(rows.Select(row => new Trial(stream.CountOf(row.Name), row.StreamCount)));
        Assert.InRange(trials.Rmse, 0, 1.5 * Math.Sqrt(unsampled / (3 * 4096)));
    }

    private void CheckFifth(KnownStream stream, int bufferSize, int runs)
    {
        (Trials precise, Trials standard) = Compare(stream, bufferSize, runs);
        Assert.InRange(precise.Rmse, 0, standard.Rmse / 5);
        Assert.InRange(precise.WorstError, 0, 0.02);
        Assert.InRange(precise.Held, 0.93, 1);
    }

    // With one seed, both modes take the same sample.
    private (Trials Precise, Trials Standard) Compare(KnownStream stream, int bufferSize, int runs)
    {
        var both = Trials.Seeds(runs, seed =>
        {
            EstimatorState estimator = stream.Run(bufferSize, seed, CoverageMode.Precise);
            var estimate = Estimates.Of(estimator, 0.95);
            double truth = stream.TrueCoverage(estimator);
            double good = estimate.SampleSize == 0 ? 0 : new Statistics.GoodEstimator(estimate.SampleSize, estimate.SingletonCount, 0, 1 - estimator.SampledShare).Coverage;
            return (Precise: new Trial(truth, estimate.Coverage, estimate.LowerBound, estimate.UpperBound), Standard: new Trial(truth, good));
        });
        (var precise, var standard) = (new Trials(both.Select(run => run.Precise)), new Trials(both.Select(run => run.Standard)));
        output.WriteLine($"RMSE {precise.Rmse:F6} against {standard.Rmse:F6}, worst {precise.WorstError:F4}, held {precise.Held:F3}");
        return (precise, standard);
    }
}
