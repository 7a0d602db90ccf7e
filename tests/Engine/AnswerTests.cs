using System.Globalization;
using System.Text.RegularExpressions;

namespace CvmCoverage.Tests;

public class AnswerTests
{
    [SharedDataFact]
    public void Each_shared_log_gives_its_answers()
    {
        List<string> faults = [];
        foreach (string[] row in File.ReadLines(SharedData.PathOf("logs/answers.tsv")).Skip(1).Select(line => line.Split('\t')))
        {
            List<SeenEntry> entries = Seen.Of(File.ReadAllBytes(SharedData.PathOf($"logs/{row[0]}")), Seen.Options(RuleBook.LatestVersion), row[0]);
            string answer = Answer(entries, ask: row[2]);
            if (!IsRight(answer, ask: row[2], want: row[3]))
            {
                faults.Add($"{row[0]}: {row[2]} is {Printable.Escape(answer)}, not {row[3]}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static string Answer(List<SeenEntry> entries, string ask)
    {
        List<SeenEntry> errors = entries.FindAll(entry => entry.Level is "Error" or "Fatal");
        return ask switch
        {
            "entries" => $"{entries.Count}",
            "kinds" => $"{entries.Select(entry => entry.Kind).Distinct(StringComparer.OrdinalIgnoreCase).Count()}",
            "errors" => $"{errors.Count}",
            "gate" => string.Join('\n', errors.Select(entry => entry.Kind)),
            "names" => string.Join('\n', entries.Select(entry => entry.Kind)),
            "first" => entries.Select(entry => entry.Time).Where(time => time != "").Min(StringComparer.Ordinal)?.Split('.')[0].Replace(' ', 'T') ?? "",
            _ => string.Join(" | ", entries.Select(entry => (string)typeof(SeenEntry).GetProperty(ask)!.GetValue(entry)!).Where(value => value != "").Distinct().Order(StringComparer.Ordinal)),
        };
    }

    private static bool IsRight(string answer, string ask, string want)
    {
        if (want.Split("..") is [var least, var most] && int.TryParse(answer, out int count))
        {
            return int.Parse(least, CultureInfo.InvariantCulture) <= count && count <= int.Parse(most, CultureInfo.InvariantCulture);
        }

        return ask is "gate" or "names" ? Regex.IsMatch(answer, want, RegexOptions.IgnoreCase) : answer == want;
    }
}
