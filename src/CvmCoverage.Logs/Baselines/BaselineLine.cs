using System.Globalization;
using System.Text;

namespace CvmCoverage.Baselines;

/// <summary>
/// One class of a text baseline. Most are just their names. A name that a plain line cannot hold is a JSON string, and
/// one that does not lead back to its class, because it was cut or has commas inside its parts, has the id after it.
/// </summary>
internal sealed record BaselineLine(string Name, ulong? Id = null)
{
    // With no word of how many parts a class has, each of these is tried.
    private const int MostParts = 8;

    private static readonly string[] ConflictMarks = ["<<<<<<<", "=======", ">>>>>>>", "|||||||"];

    /// <summary>The line that stands for just this class.</summary>
    public static BaselineLine Of(string? name, ulong? id, ClassRules rules, ClassHasher hasher)
    {
        var plain = new BaselineLine(name ?? "");
        return id is null || (rules.PartCount > 0 && plain.Ids(rules.PartCount, hasher).First() == id)
            || (rules.PartCount == 0 && plain.Ids(0, hasher).SequenceEqual([id.Value]))
            ? plain
            : plain with { Id = id };
    }

    /// <exception cref="FormatException">The line is no class.</exception>
    public static BaselineLine Parse(string line)
    {
        if (IsConflictMark(line))
        {
            throw new FormatException("it is a mark of a merge conflict. Resolve the conflict");
        }

        if (line.Any(each => char.IsControl(each) && each != '\t'))
        {
            throw new FormatException(
                @"it has a control character. Put the name in double quotes, and write that as \u001B or the like");
        }

        if (line[0] != '"')
        {
            return new BaselineLine(line);
        }

        byte[] text = Encoding.UTF8.GetBytes(line);
        var scanner = new JsonScanner();
        int end = scanner.Scan(text);
        string rest = end < 0 ? "?" : Encoding.UTF8.GetString(text, end, text.Length - end).Trim();
        ulong id = 0;
        bool hasId = rest is ['#', ..] && rest.Length == 17
            && ulong.TryParse(rest.Substring(1), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out id);
        return hasId || rest.Length == 0
            ? new BaselineLine(scanner.Root(text).ToString(), hasId ? id : null)
            : throw new FormatException(
                "it starts with a quote, but is not one JSON string. "
                    + @"Put all of the name in quotes, with \"" for each inside it");
    }

    /// <summary>
    /// The ids that it may stand for. Each part but the last ends at the next comma that ends a word.
    /// </summary>
    public IEnumerable<ulong> Ids(int partCount, ClassHasher hasher)
    {
        if (Id is { } id)
        {
            return [id];
        }

        string[] pieces = (Name + " ").Split([", "], StringSplitOptions.None);
        IEnumerable<int> counts = partCount > 0 ? [partCount] : Enumerable.Range(1, Math.Min(pieces.Length, MostParts));
        return counts.Select(count => IdOf(pieces, Math.Min(count, pieces.Length), hasher));
    }

    public override string ToString()
    {
        string name = Name.Trim();
        bool isPlain =
            Id is null && name is [not ('#' or '~' or '"'), ..] && !IsConflictMark(name) && !name.Any(IsUnseen);
        if (isPlain)
        {
            return name;
        }

        return Escapes.Quote(Name) + (Id is { } id ? FormattableString.Invariant($" #{id:x16}") : "");
    }

    private static bool IsConflictMark(string line) =>
        Array.Exists(ConflictMarks, mark => line == mark || line.StartsWith(mark + " ", StringComparison.Ordinal));

    private static bool IsUnseen(char character) => character == '\uFEFF' || !Printable.IsSafe(character);

    private static ulong IdOf(string[] pieces, int count, ClassHasher hasher)
    {
        var text = new TextBuffer();
        foreach (string piece in pieces.Take(count - 1))
        {
            text.Append(piece);
            text.Append(Parts.Separator);
        }

        text.Append(string.Join(", ", pieces.Skip(count - 1)));
        hasher.TryHash(text.Text, out ulong id);
        return id;
    }
}
