using System.Text.RegularExpressions;

namespace CvmCoverage.Tests;

public class PublicEngineTests
{
    [Fact]
    public void The_example_in_the_docs_is_this_test()
    {
        var monday = new CoverageEstimator(bufferSize: 500);
        var tuesday = new CoverageEstimator(bufferSize: 500);
        foreach (string user in new[] { "ann", "bob", "Ann" })
        {
            monday.Add(user);
        }

        tuesday.Add("cy");
        CoverageEstimator both = CoverageEstimator.Merge(monday, tuesday);
        CoverageEstimate estimate = both.GetEstimate();
        CoverageClass commonest = both.GetClasses()[0];

        Assert.Equal((4, 3, "ann", 2), (estimate.ItemCount, estimate.DistinctCount, commonest.Name, commonest.Count));
        string example = Regex.Match(Read("docs/architecture.md"), "(?s)```csharp\n(.+?)```").Groups[1].Value;
        Assert.NotEmpty(example);
        Assert.Contains(example, Read("tests/Engine/PublicEngineTests.cs").Replace("\n        ", "\n"));
    }

    [Fact]
    public void Threads_may_add_and_read_at_once()
    {
        var estimator = new CoverageEstimator(bufferSize: 50);
        Parallel.For(0, 40_000, number =>
        {
            estimator.Add($"{number % 100}");
            Assert.True(number % 1000 > 0 || estimator.GetEstimate().ItemCount > 0);
        });
        Assert.Equal(Enumerable.Repeat(400L, 100), estimator.GetClasses().Select(each => each.Count));
    }

    private static string Read(string name) => File.ReadAllText(Path.Combine(SharedData.RepositoryRoot(), name));
}
