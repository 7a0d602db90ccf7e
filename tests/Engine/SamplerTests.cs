using MathNet.Numerics.Random;

namespace CvmCoverage.Tests;

[Trait("Duration", "Long")]
public class SamplerTests
{
    [Theory]
    [InlineData(2, 9)]
    [InlineData(8, 30)]
    [InlineData(16, 17)]
    public void Each_position_and_each_pair_is_held_equally_often(int capacity, int length) =>
        Uniformity.Check(length, Trials.Seeds(40_000, seed => Sample(capacity, length, seed).Held));

    [Fact]
    public void The_uniformity_check_catches_a_sampler_that_never_lowers_its_rate() =>
        Assert.ThrowsAny<Exception>(() => Uniformity.Check(30, Trials.Seeds(40_000, seed => CoinPerItem(8, 30, seed, lowersRate: false).Held)));

    [Theory]
    [InlineData(2, 40)]
    [InlineData(10, 300)]
    [InlineData(50, 3000)]
    public void Skipping_gaps_agrees_in_distribution_with_a_coin_per_item(int capacity, int length)
    {
        var skipping = Trials.Seeds(10_000, seed => Sample(capacity, length, seed));
        var literal = Trials.Seeds(10_000, seed => CoinPerItem(capacity, length, seed));

        Func<(int[] Held, int Round), long>[] views = [run => (1000L * run.Round) + run.Held.Length, run => run.Held.LastOrDefault(), run => run.Held.Sum()];
        Assert.All(views, view => Assert.InRange(Distributions.Compare(skipping.Select(view), literal.Select(view)), 0.0005, 1));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(100)]
    public void The_buffer_always_holds_fewer_items_than_its_capacity(int capacity)
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var estimator = new EstimatorState(capacity, seed, caseSensitive: false);
            for (ulong item = 0; item < 1000; item++)
            {
                estimator.Add(item, new FixedText("x"));
                Assert.True(estimator.SampleSize < capacity);
            }
        }
    }

    [Fact]
    public void The_generator_gives_the_reference_sequence_of_xoshiro256_star_star()
    {
        var generator = new Generator(1, 2, 3, 4);
        Assert.Equal([11520UL, 0, 1509978240, 1215971899390074240], Enumerable.Range(0, 4).Select(_ => generator.Next()));
    }

    [Fact]
    public void A_seed_gives_the_same_sequence_as_in_MathNet()
    {
        var ours = Generator.FromSeed(42);
        byte[] theirs = new Xoshiro256StarStar(42).NextBytes(800);
        Assert.Equal(theirs, Enumerable.Range(0, 100).SelectMany(_ => BitConverter.GetBytes(ours.Next())));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(56)]
    public void Gaps_have_the_mean_of_a_geometric_variable(int round)
    {
        var generator = Generator.FromSeed(1);
        double chance = Math.Pow(2, -round);
        double mean = Enumerable.Range(0, 40_000).Average(_ => generator.Geometric(chance) * chance);
        Assert.Equal(1 - chance, mean, tolerance: 4 * Math.Sqrt((1 - chance) / 40_000));
    }

    private static (int[] Held, int Round) Sample(int capacity, int length, long seed)
    {
        var sampler = new Sampler(capacity, seed);
        for (long position = 0; position < length; position += 1 + sampler.Gap)
        {
            sampler.Admit((ulong)position, "");
        }

        return ([.. sampler.Buffer.Items.Select(item => (int)item)], sampler.Round);
    }

    // Algorithm 1 as printed, except that it halves again where the paper gives up.
    private static (int[] Held, int Round) CoinPerItem(int n, int length, long seed, bool lowersRate = true)
    {
        var random = new MersenneTwister((int)seed, threadSafe: false);
        (double p, int round, var held) = (1, 0, new List<int>());
        for (int position = 0; position < length; position++)
        {
            if (random.NextDouble() < p)
            {
                held.Add(position);
            }

            for (; held.Count == n; round++)
            {
                held = [.. held.Where(_ => random.NextDouble() < 0.5)];
                p /= lowersRate ? 2 : 1;
            }
        }

        return ([.. held], round);
    }
}
