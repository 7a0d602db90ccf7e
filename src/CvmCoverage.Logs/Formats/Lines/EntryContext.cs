namespace CvmCoverage.Formats;

/// <summary>What the lines before an entry have shown.</summary>
internal record struct EntryContext
{
    public bool HasHeading;

    /// <summary>A heading outside any envelope.</summary>
    public bool HasBareHeading;

    /// <summary>An entry was cut at the limit, and the rest of it is being left out.</summary>
    public bool IsCutting;

    /// <summary>The rest of a line is being left out.</summary>
    public bool IsInCutLine;

    public OpenEntry Cut;

    public static EntryContext Load(string[] saved) =>
        new() { HasHeading = saved is ["bare" or "wrapped"], HasBareHeading = saved is ["bare"] };

    public readonly string[] Save() => HasBareHeading ? ["bare"] : HasHeading ? ["wrapped"] : [];
}
