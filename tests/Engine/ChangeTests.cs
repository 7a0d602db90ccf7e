namespace CvmCoverage.Tests;

public class ChangeTests
{
    private const int Trials = 500;

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.1)]
    [InlineData(0.95)]
    [Trait("Duration", "Long")]
    public void At_most_one_random_split_in_a_hundred_reports_a_change(double share)
    {
        int reports = Enumerable.Range(1, Trials).Count(seed => Changes(seed, share, ("rare", 5, 5)).Length > 0);
        Assert.InRange(reports, 0, Trials / 100);
    }

    [Theory]
    [InlineData(20, 200)]
    [InlineData(50, 0)]
    [InlineData(30, 30_000)]
    public void A_class_that_changes_is_reported_alone(int expected, int found)
    {
        int alone = Enumerable.Range(1, 100).Count(seed => Changes(seed, 0.5, ("changed", expected, found)) is ["changed"]);
        Assert.InRange(alone, 99, 100);
    }

    // Deals out the items of a log of 200 classes, of which the nth has 1,000 / n, and adds those of one more class.
    private static string[] Changes(int seed, double share, (string Name, int Before, int After) extra)
    {
        var random = new Random(seed);
        CoverageEstimator before = new(), after = new();
        for (int rank = 1; rank <= 200; rank++)
        {
            string name = $"class {rank}";
            for (int item = 0; item < 1000 / rank; item++)
            {
                (random.NextDouble() < share ? before : after).Add(name);
            }
        }

        for (int item = 0; item < extra.Before + extra.After; item++)
        {
            bool isBefore = extra.Before == extra.After ? random.NextDouble() < share : item < extra.Before;
            (isBefore ? before : after).Add(extra.Name);
        }

        return [.. new CountedBaseline(before.Snapshot()).Compare(after.Snapshot()).ChangedClasses.Select(changed => changed.Name)];
    }
}
