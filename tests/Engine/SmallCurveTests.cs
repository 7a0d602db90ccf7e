using MathNet.Numerics;

namespace CvmCoverage.Tests;

public class SmallCurveTests
{
    [Theory]
    [InlineData(1, 1, 1.0)]
    [InlineData(2, 1, 0.5)]
    [InlineData(2, 2, 0.75025)]
    [InlineData(2, 5, 0.96906)]
    public void Even_classes_have_the_coverage_of_exactly_so_many_items(int classes, int size, double coverage)
    {
        var curve = new CurvePoints(Measure(Enumerable.Range(0, 1000).Select(item => item % classes), CoverageMode.Standard, 1), 0.95);
        Assert.Equal(coverage, curve.At(size).Coverage, precision: 5);
        Assert.Equal(size, curve.Reaching(coverage - 0.001).SampleSize);
    }

    // Two heavy classes, and in the last case enough rare ones for the table to be sampled.
    [Theory]
    [InlineData(CoverageMode.Standard, 100)]
    [InlineData(CoverageMode.Fast, 100)]
    [InlineData(CoverageMode.Standard, 6000)]
    public void The_curve_is_what_drawn_samples_cover(CoverageMode mode, int rare)
    {
        int[] items = [.. Enumerable.Range(0, 20_000).Select(item => item < rare ? item + 2 : item % 2)];
        var counts = items.CountBy(item => item).ToDictionary();
        CurvePoints[] curves = Trials.Seeds(30, seed => new CurvePoints(Measure(items, mode, seed), 0.95));
        var random = new Random(1);
        foreach (int size in new[] { 1, 2, 5 })
        {
            double[] drawn = [.. Enumerable.Range(0, 5000).Select(_ => Draw(size).Sum(item => (double)counts[item]) / items.Length)];
            double[] estimated = [.. curves.Select(curve => curve.At(size).Coverage)];
            double error = Math.Sqrt(SquaredError(drawn) + SquaredError(estimated));
            Assert.InRange(estimated.Average() - drawn.Average(), -4 * error, 4 * error);
        }

        IEnumerable<int> Draw(int size) => Enumerable.Range(0, 100).Select(_ => random.Next(items.Length)).Distinct().Take(size).Select(at => items[at]).Distinct();
        static double SquaredError(double[] values) => MathNet.Numerics.Statistics.Statistics.Variance(values) / values.Length;
    }

    [Theory]
    [InlineData(10, 3, 4)]
    [InlineData(1000, 65, 100)]
    [InlineData(100_000, 300, 2000)]
    public void The_chance_of_missing_a_class_is_a_ratio_of_binomials(int length, int count, int size) =>
        Assert.Equal(SpecialFunctions.BinomialLn(length - count, size) - SpecialFunctions.BinomialLn(length, size), Math.Log(Hypergeometric.ChanceOfNone(length, count, size)), precision: 7);

    private static EstimatorState Measure(IEnumerable<int> items, CoverageMode mode, long seed)
    {
        var estimator = new CoverageEstimator(500, seed, mode: mode);
        foreach (int item in items)
        {
            estimator.Add($"class {item}");
        }

        return estimator.Snapshot();
    }
}
