using System.Text.RegularExpressions;

namespace CvmCoverage.Formats;

/// <summary>Knows the formats that are not read as records, and what to type for a field of each.</summary>
internal static class ForeignFormats
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // Enough of a line to tell its kind, and too little to make a search slow.
    private const int LineLimit = 2000;

    /// <summary>Throws if these first lines are those of such a format.</summary>
    public static void Refuse(string[] lines, string name)
    {
        lines = [.. lines.Select(line => line.Substring(0, Math.Min(line.Length, LineLimit)))];
        (string Kind, string Advice)? found = lines.Length == 0
            ? null
            : CmTrace(lines, name) ?? Xml(lines, name) ?? EventText(lines, name) ?? Table(lines, name)
                ?? PrefixedJson(lines, name);
        if (found is var (kind, advice))
        {
            throw new CoverageException(
                Fault.PropertyNotFound,
                $"The file is {kind}, which has no columns, so there is no property {Printable.Quote(name)}. {advice}");
        }
    }

    private static (string, string)? CmTrace(string[] lines, string name)
    {
        if (!lines.Any(line => line.StartsWith("<![LOG[", StringComparison.Ordinal)))
        {
            return null;
        }

        string pattern = Known(lines, name, @" (\w+)=""", orFirst: false) is { } attribute
            ? $"{attribute}=\"([^\"]*)\""
            : @"LOG\[(.*?)(?:\]LOG|$)";
        return ("a CMTrace log", UsePattern(pattern));
    }

    private static (string, string)? Xml(string[] lines, string name)
    {
        if (!Regex.IsMatch(lines[0], @"^\s*<(\?xml|!--|[A-Za-z][\w:.-]*(\s+[\w:.-]+=|>\s*(<|$)))"))
        {
            return null;
        }

        string pattern;
        if (Known(lines, name, @" N(?:ame)?=[""']([^""']+)[""']>", orFirst: false) is { } named)
        {
            pattern = $"=.{named}.>([^<]*)";
        }
        else
        {
            pattern = $@"<{Known(lines, name, @"<([\w:.-]+)[^<>]*>[^<\s]") ?? @"\w+"}\b[^>]*>([^<]*)";
        }

        // -Pattern takes only the first match in a line.
        bool hasOneInALine = lines.All(line => line.Length < LineLimit && Regex.Matches(line, pattern).Count <= 1);
        return ("XML", hasOneInALine
            ? UsePattern(pattern)
            : $"Use: (Select-String {Literal(pattern)} <file> -AllMatches).Matches | "
                + "Measure-StreamCoverage { $_.Groups[1].Value }");
    }

    private static (string, string)? EventText(string[] lines, string name)
    {
        const string Field = @"^\s*(\w[\w ]*?) *:(?: |$)";
        bool isWevtutil = Regex.IsMatch(lines[0], @"^Event\[\d+\]:?\s*$");
        bool isList = lines.Length > 1 && lines.Take(2).All(line => Regex.IsMatch(line, @"^\w+ +:( |$)"));
        if (!isWevtutil && !isList)
        {
            return null;
        }

        string pattern = $@"^\s*{Known(lines, name, Field) ?? @"\w+"} *: (.*)";
        return (isWevtutil ? "the text output of wevtutil" : "the text of Format-List", UsePattern(pattern));
    }

    private static (string, string)? Table(string[] lines, string name)
    {
        int rule = Array.FindIndex(lines, line => Regex.IsMatch(line, "^ *-{2,}( +-+)* *$"));
        if (rule is < 1 or > 3)
        {
            return null;
        }

        // A column reaches as far as the nearest places on either side that are blank in every line.
        string header = lines[rule - 1];
        Match[] dashes = [.. Regex.Matches(lines[rule], "-+").Cast<Match>()];
        int column = Math.Max(0, Array.FindIndex(dashes, each => Columns.Matches(Above(each), name)));
        int start = column == 0 ? 0 : Gap(dashes[column - 1], dashes[column]);
        string width = column + 1 == dashes.Length ? "+" : $"{{1,{Gap(dashes[column], dashes[column + 1]) - start}}}";
        string notHeader = $@"(?![- ]*$|\s*{Regex.Escape(Above(dashes[0]))}(?:\s|$))";
        return ("the text of Format-Table", UsePattern($"^{notHeader}.{{{start}}}(.{width})")
            + " Better, write the objects with Export-Csv.");

        string Above(Match run) => header.PadRight(run.Index + run.Length).Substring(run.Index, run.Length);

        int Gap(Match left, Match right) => Enumerable.Range(0, right.Index)
            .Skip(left.Index + left.Length)
            .OrderBy(at => lines.Skip(rule).Count(line => at < line.Length && line[at] != ' '))
            .First();
    }

    private static (string, string)? PrefixedJson(string[] lines, string name)
    {
        if (2 * lines.Count(line => Regex.IsMatch(line, @"^[^{""]+\{\s*""[^""]*""\s*:")) <= lines.Length)
        {
            return null;
        }

        return ("JSON with a prefix on each line",
            "Use: Get-Content <file> | ForEach-Object { $_ -replace '^[^{]*' | ConvertFrom-Json } | "
                + $"Measure-StreamCoverage {Literal(name)}");
    }

    // The wanted name as the file spells it, or else the first that the file has, ready to go into a pattern.
    private static string? Known(string[] lines, string name, string namePattern, bool orFirst = true)
    {
        string[] names =
        [
            .. lines.SelectMany(line => Regex.Matches(line, namePattern, AnyCase).Cast<Match>())
                .Select(match => match.Groups[1].Value),
        ];
        string? known = names.FirstOrDefault(each => Columns.Matches(each.Replace(" ", ""), name.Replace(" ", "")));
        known ??= orFirst ? names.FirstOrDefault() : null;
        return known is null ? null : Regex.Escape(known).Replace(@"\ ", " ");
    }

    private static string UsePattern(string pattern) => $"In place of the property, use -Pattern {Literal(pattern)}.";

    // PowerShell takes the curly single quotes for quotes too.
    private static string Literal(string text) =>
        $"'{Regex.Replace(Printable.Escape(text), "['\u2018-\u201B]", "$0$0")}'";
}
