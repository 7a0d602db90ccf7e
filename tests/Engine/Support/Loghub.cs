namespace CvmCoverage.Tests.Support;

internal static class Loghub
{
    /// <summary>The share of a log's lines whose class has exactly the members of their true class.</summary>
    public static double GroupingAccuracy(string log, IEnumerable<string> classes)
    {
        var lines = classes.Select(name => name.Trim().ToUpperInvariant())
            .Zip(Reads.Of(File.ReadAllBytes(log + "_structured.csv"), names: "EventId").Records, (name, truth) => (Name: name, Truth: truth)).ToArray();
        var trueSizes = lines.CountBy(line => line.Truth!).ToDictionary();
        return (double)lines.GroupBy(line => line.Name)
            .Where(group => group.DistinctBy(line => line.Truth).Count() == 1 && group.Count() == trueSizes[group.First().Truth!])
            .Sum(group => group.Count()) / lines.Length;
    }
}
