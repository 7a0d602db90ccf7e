namespace CvmCoverage.Tests.Support;

internal static class Uniformity
{
    /// <summary>Asserts that each position, and each pair of positions, is held equally often, to 4.5 standard errors.</summary>
    public static void Check(int length, IReadOnlyList<int[]> samples)
    {
        int[,] together = new int[length, length];
        foreach (int[] sample in samples)
        {
            foreach ((int first, int second) in from first in sample from second in sample select (first, second))
            {
                together[first, second]++;
            }
        }

        IEnumerable<int> positions = Enumerable.Range(0, length);
        CheckEqual([.. positions.Select(position => together[position, position])], samples.Count);
        CheckEqual([.. from first in positions from second in positions where first < second select together[first, second]], samples.Count);
    }

    private static void CheckEqual(int[] counts, int runs)
    {
        double mean = counts.Average();
        double allowed = 4.5 * Math.Sqrt(mean * (1 - (mean / runs)));
        Assert.All(counts, count => Assert.InRange(count, mean - allowed, mean + allowed));
    }
}
