namespace CvmCoverage.Entries;

/// <summary>
/// What the rules make of all the lines that differ from one only in their digits. Its results are the kinds that such
/// a line has had as an entry by itself.
/// </summary>
internal sealed class KnownLine : KnownResults
{
    /// <summary>What each is by itself. Only the value of its time differs.</summary>
    public EntryLine Line;

    /// <summary>The entry that it opened when it last did, and what else decided that.</summary>
    public (OpenEntry Entry, bool InHeadedLog, bool Exists) Opened;

    public int Length { get; init; }

    /// <summary>False if their digits matter, so that each must be judged by itself.</summary>
    public bool IsAlike { get; init; }

    /// <summary>The layout of its time, if a row names one.</summary>
    public string Layout { get; init; } = "";

    /// <summary>Its kind may depend on more than its message, as a web server's line does on its status.</summary>
    public bool HasOtherKind { get; set; }
}
