using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CvmCoverage.Baselines;

internal enum LineMeaning : byte
{
    Class,

    /// <summary>A pattern that covers only what would join its family.</summary>
    Family,

    /// <summary>The count of a pattern that stands on a line of its own, after a ~.</summary>
    Wildcard,
}

/// <summary>
/// One class of a text baseline. Most are just their names. A name that a plain line cannot hold is a JSON string, and
/// so is one that has marks after it: its id where the name does not lead back to that, its meaning, and its count.
/// </summary>
internal sealed record BaselineLine(string Name, ulong? Id = null)
{
    // With no word of how many parts a class has, each of these is tried.
    private const int MostParts = 8;

    private const string Marks =
        @"^(?:#(?<id>[0-9a-fA-F]{16})|(?<meaning>family|wildcard))? *(?:x(?<count>[0-9]{1,18}))?$";

    private static readonly string[] ConflictMarks = ["<<<<<<<", "=======", ">>>>>>>", "|||||||"];

    public LineMeaning Meaning { get; init; }

    /// <summary>0 if it has none.</summary>
    public long Count { get; init; }

    /// <summary>To two significant digits, so that a baseline that is made again differs in few lines.</summary>
    public static long Rounded(double count)
    {
        double step = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(Math.Max(1, count))) - 1));
        return count <= 0 ? 0 : (long)Math.Max(1, Math.Round(count / step, MidpointRounding.AwayFromZero) * step);
    }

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
        Match marks = Regex.Match(rest, Marks);
        return marks.Success ? Marked(scanner.Root(text).ToString(), marks.Groups) : throw new FormatException(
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
        bool hasMarks = Id is not null || Count > 0 || Meaning != LineMeaning.Class;
        if (!hasMarks && name is [not ('#' or '~' or '"'), ..] && !IsConflictMark(name) && !name.Any(IsUnseen))
        {
            return name;
        }

        string meaning =
            Meaning switch { LineMeaning.Family => " family", LineMeaning.Wildcard => " wildcard", _ => "" };
        return Escapes.Quote(Name) + (Id is { } id ? FormattableString.Invariant($" #{id:x16}") : meaning)
            + (Count > 0 ? FormattableString.Invariant($" x{Count}") : "");
    }

    private static BaselineLine Marked(string name, GroupCollection marks)
    {
        if (marks["meaning"].Value == "family" && Families.EndsOf(name) is null)
        {
            throw new FormatException(
                "a family has one *. Write any other as `*, or start the line with ~ for a wildcard");
        }

        CultureInfo culture = CultureInfo.InvariantCulture;
        return new BaselineLine(
            name, marks["id"].Success ? ulong.Parse(marks["id"].Value, NumberStyles.HexNumber, culture) : null)
        {
            Meaning = Enum.TryParse(marks["meaning"].Value, ignoreCase: true, out LineMeaning meaning)
                ? meaning
                : default,
            Count = marks["count"].Success ? long.Parse(marks["count"].Value, culture) : 0,
        };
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
