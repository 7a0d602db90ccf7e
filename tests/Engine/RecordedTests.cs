namespace CvmCoverage.Tests;

/// <summary>
/// Users' baselines hold what these logs are recorded to give. With CVMCOVERAGE_RECORD set, a result that is missing is
/// written, for a new log or a new version of the rules. One that is there is never replaced.
/// </summary>
public class RecordedTests
{
    private static readonly string Folder = Path.Combine(SharedData.RepositoryRoot(), "tests/Recorded");

    public static TheoryData<string> Names => [.. Logs().Select(path => Path.GetFileName(path))];

    internal static string[] Logs() =>
        [.. Directory.GetFiles($"{Folder}/Logs").Concat(Directory.GetFiles($"{Folder}/../Module/Loggers")).Order(StringComparer.Ordinal)];

    internal static byte[] BytesOf(string name) => File.ReadAllBytes(Logs().Single(path => Path.GetFileName(path) == name));

    internal static void AssertRecorded(string file, IEnumerable<string> actual)
    {
        string path = Path.Combine(Folder, file);
        if (!File.Exists(path) && Environment.GetEnvironmentVariable("CVMCOVERAGE_RECORD") is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, string.Concat(actual.Select(line => line + "\n")));
        }

        Assert.Equal(File.ReadAllLines(path), actual);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_line_has_its_recorded_template(string name) => AssertRecorded($"Template/{name}.txt", Seen.Templates(BytesOf(name)));

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_version_of_the_rules_gives_its_recorded_entries(string name)
    {
        for (int version = 1; version <= RuleBook.LatestVersion; version++)
        {
            AssertRecorded($"Version{version}/{name}.txt", Seen.Of(BytesOf(name), Seen.Options(version), name).Select(entry => entry.ToString()));
        }
    }
}
