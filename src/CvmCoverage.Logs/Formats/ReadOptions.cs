using System.Text;

namespace CvmCoverage.Formats;

/// <summary>What the user said about their input. Whatever was left unsaid is told from each file's start.</summary>
internal sealed record ReadOptions(
    Encoding? Encoding = null, CoverageFileFormat Format = CoverageFileFormat.Auto, byte? Delimiter = null)
{
    /// <summary>The items are entries.</summary>
    public bool Entries { get; init; }

    public RuleBook Rules { get; init; } = RuleBook.Latest;

    /// <summary>Replaces the rules for where an entry starts.</summary>
    public TextRegex? EntryStart { get; init; }

    /// <summary>The items are only passed on, so an object needs no text that tells it from others.</summary>
    public bool TakesAnyObject { get; init; }

    public TimeOptions Times { get; init; } = new();

    public EntryOptions ForEntries() => new(Rules, EntryStart, Times.Format);
}
