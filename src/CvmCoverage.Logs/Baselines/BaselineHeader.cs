using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CvmCoverage.Baselines;

/// <summary>
/// The line of a text baseline that says how its classes were made, as docs/file-format.md specifies.
/// </summary>
internal static class BaselineHeader
{
    public const string Start = "# CvmCoverage baseline";

    private const int Format = 4;

    // Format 3 said it in a sentence, with these words.
    private const string OldRecipe = @"with -Word|(?:from (?<parts>[\d,]{1,11}) parts? )?"
        + @"(?:without -Template|with version (?<version>\d{1,9}) of -(?<rules>Template|Entry))";

    public static bool IsOne(string line) => line.TrimStart().StartsWith(Start, StringComparison.Ordinal);

    public static string Write(ClassRules rules) => Start + " " + Object(
        ("format", Number(Format)),
        ("caseSensitive", rules.CaseSensitive switch { true => "true", false => "false", null => null }),
        ("made", $"[{string.Join(", ", rules.Recipes.Select(Write))}]"));

    /// <exception cref="FormatException">It is damaged, or of a later format.</exception>
    public static ClassRules Read(string line)
    {
        string rest = line.Trim().Substring(Start.Length).Trim();
        if (rest is not ['{', ..])
        {
            return ReadSentence(rest);
        }

        byte[] json = Encoding.UTF8.GetBytes(rest);
        var scanner = new JsonScanner();
        if (scanner.Scan(json) != json.Length || Number(scanner.Root(json), "format"u8) != Format)
        {
            throw new FormatException(
                "it is a damaged header, or that of a later release. Restore it, or update the module");
        }

        List<ClassRecipe> recipes = [];
        if (scanner.Root(json).Find("made"u8) is { Exists: true, Value.Kind: JsonKind.Array } made)
        {
            foreach (JsonValue recipe in made.Value)
            {
                recipes.Add(ReadRecipe(recipe));
            }
        }

        string? caseSensitive = Text(scanner.Root(json), "caseSensitive"u8);
        return new ClassRules(
            [.. recipes.Take(ClassRecipe.Limit)], caseSensitive is null ? null : caseSensitive == "true");
    }

    private static string Write(ClassRecipe recipe) => Object(
        ("entry", Number(recipe.EntryVersion)),
        ("template", Number(recipe.TemplateVersion)),
        ("word", recipe.Word ? "true" : null),
        ("parts", Number(recipe.PartCount)),
        ("properties",
            recipe.Selector is { } given ? $"[{string.Join(", ", given.Properties.Select(Escapes.Quote))}]" : null),
        ("pattern", recipe.Selector?.Pattern is { } pattern ? Escapes.Quote(pattern) : null),
        ("entryStart", recipe.Selector?.EntryStart is { } start ? Escapes.Quote(start) : null));

    private static string? Number(int number) => number == 0 ? null : number.ToString(CultureInfo.InvariantCulture);

    private static string Object(params (string Name, string? Value)[] members)
    {
        IEnumerable<string> written =
            from member in members where member.Value is not null select $"\"{member.Name}\": {member.Value}";
        return "{" + string.Join(", ", written) + "}";
    }

    private static ClassRecipe ReadRecipe(JsonValue made)
    {
        var recipe = new ClassRecipe(
            Number(made, "template"u8), Text(made, "word"u8) == "true", Number(made, "parts"u8),
            Number(made, "entry"u8));
        if (made.Find("properties"u8) is not { Exists: true, Value.Kind: JsonKind.Array } list)
        {
            return recipe;
        }

        List<string> properties = [];
        foreach (JsonValue property in list.Value)
        {
            properties.Add(property.ToString());
        }

        var selector = new Selector([.. properties], Text(made, "pattern"u8), Text(made, "entryStart"u8))
        {
            Entry = recipe.EntryVersion > 0,
            Word = recipe.Word,
            Template = recipe.TemplateVersion > 0,
        };
        return recipe with { Selector = selector };
    }

    private static string? Text(JsonValue parent, ReadOnlySpan<byte> name) =>
        parent.Find(name) is { Exists: true } found ? found.Value.ToString() : null;

    private static int Number(JsonValue parent, ReadOnlySpan<byte> name) => Number(Text(parent, name));

    private static int Number(string? text) =>
        int.TryParse(text, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out int number) ? number : 0;

    private static ClassRules ReadSentence(string sentence)
    {
        ClassRecipe[] recipes =
            [.. Regex.Matches(sentence, OldRecipe).Cast<Match>().Take(ClassRecipe.Limit).Select(ReadWords)];
        if (sentence.Contains("with -CaseSensitive"))
        {
            return new ClassRules(recipes, CaseSensitive: true);
        }

        return new ClassRules(recipes, sentence.Contains("ignoring case") ? false : null);
    }

    private static ClassRecipe ReadWords(Match words)
    {
        int version = Number(words.Groups["version"].Value);
        if (words.Groups["rules"].Value == "Entry")
        {
            return new ClassRecipe(TemplateVersion: 0, Word: false, PartCount: 1, version);
        }

        bool isWord = words.Value == "with -Word";
        return new ClassRecipe(version, isWord, isWord ? 1 : Number(words.Groups["parts"].Value));
    }
}
