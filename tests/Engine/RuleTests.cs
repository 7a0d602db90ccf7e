using System.Reflection;
using System.Text;

namespace CvmCoverage.Tests;

public class RuleTests
{
    public static TheoryData<string> TableNames => [.. Tables().Keys];

    /// <summary>Every table of rules, by its name.</summary>
    internal static SortedDictionary<string, Rule[]> Tables() => new(
        typeof(Rule).Assembly.GetTypes()
            .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static))
            .Where(field => field.FieldType.IsArray && field.FieldType.GetElementType()!.IsSubclassOf(typeof(Rule)))
            .ToDictionary(field => $"{field.DeclaringType!.Name}.{field.Name}", field => (Rule[])field.GetValue(null)!),
        StringComparer.Ordinal);

    internal static IEnumerable<string> Samples() =>
        from table in Tables().Values from row in table select SampleOf(row, row.Matches[0]);

    internal static string SampleOf(Rule row, string match) => row.Sample.Replace("{0}", match) + "\n";

    [Theory]
    [MemberData(nameof(TableNames))]
    public void Each_rule_has_a_sample_that_is_read_rightly_with_it_and_wrongly_without_it(string table)
    {
        List<string> faults = [];
        foreach (Rule row in Tables()[table])
        {
            Assert.NotEmpty(row.Matches);
            foreach (string match in row.Matches)
            {
                string answer = row.Answer.Replace("{0}", match);
                if (Read(row, match, RuleBook.Of(row.Since)) is var read && read != answer)
                {
                    faults.Add($"'{match}' gives '{read}', not '{answer}'");
                }
                else if (Read(row, match, new RuleBook(row.Since, without: (row, match))) == answer)
                {
                    faults.Add($"'{match}' is not needed by its sample");
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.Take(8).Select(Printable.Escape)));
    }

    // A word that is deleted takes its sample with it, so the words are recorded too.
    [Fact]
    public void No_version_gains_or_loses_a_rule()
    {
        for (int version = 1; version <= RuleBook.LatestVersion; version++)
        {
            RecordedTests.AssertRecorded(
                $"Version{version}/rules.txt",
                from table in Tables() from row in table.Value where row.Since == version select $"{table.Key}: '{string.Join("' '", row.Matches)}'");
        }
    }

    [Fact]
    public void The_manual_lists_the_logs_that_the_rows_name()
    {
        const string Head = "| Rules | Logs |\n|---|---|\n";
        string path = Path.Combine(SharedData.RepositoryRoot(), "docs/entries.md");
        string page = File.ReadAllText(path);
        string table = string.Concat(
            from each in Tables()
            from row in each.Value
            where row.Log is not null
            group row.Log by each.Key[..each.Key.IndexOf("Rules", StringComparison.Ordinal)] into logs
            select $"| {logs.Key} | {string.Join("; ", logs.Distinct())} |\n");
        string right = page[..(page.IndexOf(Head, StringComparison.Ordinal) + Head.Length)] + table;
        if (Environment.GetEnvironmentVariable("CVMCOVERAGE_RECORD") is not null)
        {
            File.WriteAllText(path, right);
        }

        Assert.Equal(right, File.ReadAllText(path));
    }

    private static string Read(Rule row, string match, RuleBook rules)
    {
        List<SeenEntry> entries = Seen.Of(Encoding.UTF8.GetBytes(SampleOf(row, match)), Seen.Options(1) with { Rules = rules });
        if (row.Answer.StartsWith("Client=", StringComparison.Ordinal))
        {
            return $"Client={entries[0].Client}";
        }
        return string.Join('\n', entries.Select(entry => row.Answer is ['@', ..] ? $"@{entry.Time} {entry.Kind}" : entry.Kind));
    }
}
