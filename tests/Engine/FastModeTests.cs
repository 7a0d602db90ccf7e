using System.Text;

namespace CvmCoverage.Tests;

[Trait("Duration", "Long")]
public class FastModeTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(70)]
    public void Coverage_is_unbiased_and_its_interval_holds_however_many_records_are_blank(int percentBlank)
    {
        KnownStream stream = Streams.Of("zipf", 10_000);
        var random = new Random(1);
        byte[] file = Encoding.UTF8.GetBytes(string.Concat(stream.Classes.Select(number => $"{number}\n" + (random.Next(100) < percentBlank ? "\n \n\n" : ""))));
        var trials = Trials.Run(1000, seed => Trial.OfCoverage(stream, Read(file, seed, CoverageMode.Fast)));
        Assert.InRange(trials.MeanError, -0.01, 0.01);
        Assert.InRange(trials.Held, 0.93, 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Without_blanks_it_takes_the_sample_that_Standard_takes(bool words)
    {
        byte[] file = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 50_000).Select(number => $"line {number}\r\n")));
        EstimatorState fast = Read(file, 1, CoverageMode.Fast, words), standard = Read(file, 1, CoverageMode.Standard, words);
        Assert.Equal(standard.Sampler.Buffer.Items, fast.Sampler.Buffer.Items);
        Assert.Equal((standard.ItemCount, null), (fast.ItemCount, new CoverageEstimator(fast).SkippedCount));
    }

    private static EstimatorState Read(byte[] file, long seed, CoverageMode mode, bool words = false)
    {
        var estimator = new EstimatorState(250, seed, caseSensitive: false, mode);
        Reads.Feed(estimator, file, new TextSelectors(Word: words));
        return estimator;
    }
}
