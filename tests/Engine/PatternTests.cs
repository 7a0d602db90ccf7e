using System.Text;
using System.Text.RegularExpressions;

namespace CvmCoverage.Tests;

public class PatternTests
{
    private static readonly string[] Pieces =
    [
        "a", "b", "=", @"\w+", @"\d*", ".*?", ".*", "[ab(]+", "[)|]", @"\(", "(?:a|ab)", "(?:b=)?", "|", "^", "$", @"\b",
        "(?<=a)", "(?!b)", "(?-i)", "(?>a*)", "?", "+", "{2}", @"\1", "(?#()",
    ];

    [Fact]
    public void The_only_group_is_found_where_a_match_has_it()
    {
        var random = new Random(1);
        int divided = 0;
        for (int run = 0; run < 4000; run++)
        {
            string Some() => string.Concat(random.GetItems(Pieces, random.Next(3)));
            string pattern = Some() + random.GetItems(["(", "(?<v>", "(?:"], 1)[0] + Some() + ")" + Some();
            if (Record.Exception(() => new Regex(pattern)) is not null)
            {
                continue;
            }

            var regex = new TextRegex(pattern, caseSensitive: false, "-Pattern");
            if (OnlyGroup.Of(regex) is { } only)
            {
                divided++;
                AssertSame(regex.Regex, only, random);
            }
        }

        Assert.InRange(divided, 1000, 4000);
    }

    private static void AssertSame(Regex regex, OnlyGroup only, Random random)
    {
        for (int run = 0; run < 30; run++)
        {
            string text = new(random.GetItems<char>("aabbA=1 ()|", random.Next(10)));
            Match match = regex.Match(text);
            bool isFound = only.TrySelect(Encoding.ASCII.GetBytes(text), out ReadOnlySpan<byte> value);
            Assert.Equal(
                (regex.ToString(), text, match.Success, match.Groups[^1].Value),
                (regex.ToString(), text, isFound, Encoding.ASCII.GetString(value)));
        }
    }
}
