using System.Text;
using System.Text.RegularExpressions;

namespace CvmCoverage.Benchmarks;

/// <summary>Makes large logs whose lines vary as real ones do.</summary>
public static class VariedLogs
{
    // The first group is a date or a time, which stays. The others are ids and numbers.
    private static readonly Regex Varying = new(
        @"(\d{2,4}[-/.]\d\d[-/.]\d\d(?:\d\d)?(?![\d.])|\d{8}-|\d\d?:\d\d?:\d\d?|^\d{6} \d{6}|^\d\d-\d\d |\b[A-Z][a-z]{2} +\d\d? |\[\d\d\.\d\d | 20\d\d\]"
        + @"|(?<=^\S+ )1\d{9}\b)"
        + @"|\b(?=[a-f]*\d)[0-9a-f]{8,}\b|\d+",
        RegexOptions.Multiline);

    /// <summary>Repeats a text up to a size, with fresh numbers and ids each time.</summary>
    public static void Repeat(string text, string path, long bytes)
    {
        var random = new Random(1);
        text = text.ReplaceLineEndings("\n").TrimEnd() + "\n";
        byte[] copy = Encoding.Latin1.GetBytes(text);
        (int At, int Radix)[] places =
        [
            .. from match in Varying.Matches(text)
               where !match.Groups[1].Success
               let radix = match.Value.All(char.IsAsciiDigit) ? 10 : 16
               from at in Enumerable.Range(match.Index, match.Length)
               select (at, radix),
        ];
        using FileStream file = File.Create(path);
        while (file.Position < bytes)
        {
            foreach ((int at, int radix) in places)
            {
                copy[at] = (byte)"0123456789abcdef"[random.Next(radix)];
            }

            file.Write(copy);
        }
    }

    /// <summary>2,000 lines from 150 statements of 3 to 20 words, a fifth of which are numbers, ids, paths and addresses.</summary>
    public static string MadeUp()
    {
        var random = new Random(1);
        string[] words = "the block was served to client from cache queue after retry session opened closed for request with lease".Split(' ');
        string[] values = ["4711", "7f3a9c02be51d6e4", "/var/data/part-00017", "10.0.3.41:50010", "size=8192", "(took 12 ms)"];
        string[] statements =
        [
            .. from _ in Enumerable.Range(0, 150)
               let message = Enumerable.Range(0, random.Next(3, 21)).Select(_ => random.GetItems(random.Next(5) == 0 ? values : words, 1)[0])
               select $"2026-03-02 08:00:00,104 INFO [worker-12] shop.store.Shelf: {string.Join(' ', message)}",
        ];
        return string.Join('\n', random.GetItems(statements, 2000));
    }

    /// <summary>JSON Lines with spaces after their commas and colons, and the user two objects down.</summary>
    public static void WriteNested(string path, int records)
    {
        var random = new Random(1);
        using var writer = new StreamWriter(path) { NewLine = "\n" };
        for (int i = 0; i < records; i++)
        {
            writer.WriteLine(FormattableString.Invariant(
                $$$"""{"time": "2026-03-02T08:00:00Z", "request": {"path": "/items/{{{random.Next()}}}", "client": {"user": "u{{{random.Next(88_000)}}}", "port": {{{random.Next(65_536)}}}}}, "tags": ["web", "eu"], "status": 200}"""));
        }
    }
}
