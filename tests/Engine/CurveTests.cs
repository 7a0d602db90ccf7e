using Xunit.Abstractions;

namespace CvmCoverage.Tests;

[Trait("Duration", "Long")]
public class CurveTests(ITestOutputHelper output)
{
    public static readonly TheoryData<string> Shapes = [.. Streams.Shapes, "few heavy", "pairs"];

    [Fact]
    public void While_the_table_is_exact_the_curve_is_the_brute_force_one()
    {
        KnownStream stream = Streams.Zipf(50_000, classes: 3000);
        var curve = new CurvePoints(stream.Run(100, 1), 0.95);
        Assert.All(curve.UsualSizes().Select(curve.At), point =>
        {
            Assert.Equal(stream.ExpectedCoverage(point.SampleSize), point.Coverage, precision: 10);
            Assert.Equal(point.LowerBound, point.UpperBound);
        });
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_curve_never_falls_and_ends_at_1(string shape)
    {
        foreach ((int length, int bufferSize) in new[] { (1, 2), (7, 2), (60_000, 2), (60_000, 50), (200_000, 1000) })
        {
            var curve = new CurvePoints(Streams.Of(shape, length).Run(bufferSize, seed: length), 0.95);
            CoverageCurvePoint[] points = [.. Enumerable.Range(0, 501).Select(step => curve.At((long)Math.Round(Math.Pow(length, step / 500.0))))];
            Assert.Equal(points.Select(point => point.Coverage).Order(), points.Select(point => point.Coverage));
            Assert.All(points, point => Assert.True(0 <= point.LowerBound && point.LowerBound <= point.Coverage && point.Coverage <= point.UpperBound && point.UpperBound <= 1));
            Assert.Equal((1, 1, length), (points[^1].Coverage, points[^1].LowerBound, curve.UsualSizes().Last()));
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Its_bounds_hold_at_every_size(string shape)
    {
        const int Runs = 300;
        KnownStream stream = Streams.Of(shape, 200_000);
        CurvePoints[] curves = Trials.Seeds(Runs, seed => new CurvePoints(stream.Run(500, seed), 0.95));
        foreach (long size in new[] { 10, 100, 400, 1000, 3000, 10_000, 100_000 })
        {
            double truth = stream.ExpectedCoverage(size);
            var trials = new Trials(curves.Select(curve => curve.At(size)).Select(point => new Trial(truth, point.Coverage, point.LowerBound, point.UpperBound)));
            output.WriteLine($"{size}: RMSE {trials.Rmse:F4} held {trials.Held:F3};");
            Assert.InRange(trials.Held, 0.95 - (3 * Math.Sqrt(0.95 * 0.05 / Runs)), 1);
        }
    }

    [Fact]
    public void On_a_Zipf_stream_it_reaches_far_beyond_the_sample() => CheckReach(Streams.Of("zipf", 100_000));

    [SharedDataFact]
    public void On_the_novel_it_reaches_far_beyond_the_sample() => CheckReach(SharedData.Novel);

    [Fact]
    public void On_a_Zipf_stream_the_recommended_buffer_reaches_its_target() => CheckTarget(Streams.Of("zipf", 100_000));

    [SharedDataFact]
    public void On_the_novel_the_recommended_buffer_reaches_its_target() => CheckTarget(SharedData.Novel);

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(300)]
    public void A_buffer_yields_its_sample_in_95_percent_of_runs_even_just_after_halving(int size)
    {
        int buffer = (int)Statistics.Curve.BufferFor(size);
        Assert.InRange(MathNet.Numerics.Distributions.Binomial.CDF(0.5, buffer, size - 1), 0.005, 0.05);
    }

    [Fact]
    public void In_Fast_mode_the_curve_ends_at_the_estimate_of_the_sample()
    {
        EstimatorState estimator = Streams.Of("zipf", 30_000).Run(500, 1, CoverageMode.Fast);
        var curve = new CurvePoints(estimator, 0.95);
        Assert.Equal(Estimates.Of(estimator, 0.95).Coverage.Value, curve.At(estimator.SampleSize).Coverage, precision: 12);
        Assert.Equal(Fault.BeyondSample, Reads.FaultOf(() => curve.At(estimator.SampleSize + 1)));
        Assert.Equal(Fault.BeyondSample, Reads.FaultOf(() => curve.Reaching(0.99)));
    }

    private void CheckReach(KnownStream stream)
    {
        var runs = Trials.Seeds(300, seed => stream.Run(500, seed)).Select(estimator => (estimator.SampleSize, Curve: new CurvePoints(estimator, 0.95))).ToArray();
        foreach ((int times, double allowed) in new[] { (2, 0.03), (10, 0.015), (100, 0.015) })
        {
            var trials = new Trials(runs.Select(run => new Trial(stream.ExpectedCoverage(times * run.SampleSize), run.Curve.At(times * run.SampleSize).Coverage)));
            output.WriteLine($"{times} times the sample: RMSE {trials.Rmse:F4}");
            Assert.InRange(trials.Rmse, 0, allowed);
        }
    }

    private void CheckTarget(KnownStream stream)
    {
        double[] reached = Trials.Seeds(100, seed =>
        {
            var curve = new CurvePoints(stream.Run(500, seed), 0.95);
            CoverageCurvePoint point = curve.Reaching(0.9);
            Assert.True(point.Coverage >= 0.9 && curve.At(point.SampleSize - 1).Coverage < 0.9);
            return stream.TrueCoverage(stream.Run((int)point.BufferSize, -seed));
        });
        output.WriteLine($"true coverage: mean {reached.Average():F3}, least {reached.Min():F3}");
        Assert.InRange(reached.Average(), 0.9, 0.95);
        Assert.InRange(reached.Min(), 0.89, 1);
    }
}
