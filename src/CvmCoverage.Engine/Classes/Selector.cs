namespace CvmCoverage.Classes;

/// <summary>The parameters that made items into classes, as the user gave them.</summary>
/// <param name="Properties">Names, and the texts of script blocks with their braces.</param>
internal sealed record Selector(string[] Properties, string? Pattern = null, string? EntryStart = null)
{
    public bool Entry { get; init; }

    public bool Word { get; init; }

    public bool Template { get; init; }

    /// <summary>The classes are the kinds of entries.</summary>
    public bool GivesKinds => Entry && Properties.Length == 0 && Pattern is null && !Word;

    public static bool IsScript(string property) => property is ['{', .., '}'];

    /// <summary>An event's usual properties are the same whether they are named or not.</summary>
    public Selector AsUsual(IEnumerable<string> usual) =>
        Properties.SequenceEqual(usual, StringComparer.OrdinalIgnoreCase) ? this with { Properties = [] } : this;

    /// <summary>Names may differ in case, and what a script block gives cannot be told from its text.</summary>
    public bool MayMatch(Selector other)
    {
        bool hasScript = Properties.Any(IsScript) || other.Properties.Any(IsScript);
        return HasSwitchesOf(other) && (hasScript || HasPropertiesOf(other));
    }

    public bool IsSame(Selector other) =>
        HasSwitchesOf(other) && HasPropertiesOf(other) && EntryStart == other.EntryStart;

    /// <summary>As it would be typed, for a message.</summary>
    public override string ToString()
    {
        string?[] words =
        [
            Properties.Length > 0 ? $"-Property {Printable.List(Properties)}" : null,
            Entry && EntryStart is null ? "-Entry" : null,
            EntryStart is null ? null : $"-EntryStart {Printable.Quote(EntryStart)}",
            Pattern is null ? null : $"-Pattern {Printable.Quote(Pattern)}",
            Word ? "-Word" : null,
            Template ? "-Template" : null,
        ];
        return string.Join(" ", words.OfType<string>()) is { Length: > 0 } typed ? typed : "no selector";
    }

    private bool HasSwitchesOf(Selector other) =>
        Pattern == other.Pattern && Entry == other.Entry && Word == other.Word && Template == other.Template;

    private bool HasPropertiesOf(Selector other) =>
        Properties.SequenceEqual(other.Properties, StringComparer.OrdinalIgnoreCase);
}
