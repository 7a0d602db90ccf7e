namespace CvmCoverage.Rules;

/// <summary>Some lines that a format writes together. Each has its own rows for what goes on with it.</summary>
internal enum Passage : byte
{
    None,

    /// <summary>The next line is the rest of the message.</summary>
    Reason,
    SlowQuery,
    SetupSection,
    BannerTitle,
    Banner,

    /// <summary>"Get-Item : text", which is an error record only if its position follows.</summary>
    MaybeErrorRecord,
    NormalView,
    ConciseView,
    DetailedView,
    Last = DetailedView,
}

/// <summary>What a line with no level of its own is, going by its shape.</summary>
/// <param name="Level">That of its entry. With none, it is the shape's {level}, if that has one.</param>
/// <param name="Next">The passage that the next line may be part of.</param>
internal sealed record Mark(Level Level = Level.None, Passage Next = Passage.None)
{
    public static Mark Neutral { get; } = new();

    public static Mark Error { get; } = new(Level.Error);

    public static Mark Warning { get; } = new(Level.Warning);

    /// <summary>An error whose shape means nothing after a time or an indent.</summary>
    public static Mark BareError { get; } = new(Level.Error) { IsBare = true };

    public bool IsBare { get; init; }

    /// <summary>
    /// It belongs to the entry above. If it has a level, an entry with none takes that, and one below Warning ends.
    /// </summary>
    public bool Continues { get; init; }

    /// <summary>The passage that it is part of. What its shape has after a « is added to the entry's message.</summary>
    public Passage In { get; init; }

    /// <summary>As a part, it gives way to any heading or failure.</summary>
    public bool Yields { get; init; }
}
