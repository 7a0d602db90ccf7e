namespace CvmCoverage.Entries;

/// <summary>What a logger puts before a message: a time, a level or both, among a few other fields.</summary>
internal struct Heading
{
    public Stamp Stamp;
    public Level Level;

    /// <summary>
    /// It is only a word such as "Error:" or "error:", which might just as well be part of a message.
    /// </summary>
    public bool IsWeak;

    /// <summary>Where the message starts in the line.</summary>
    public int End;

    public readonly bool Exists => Stamp.Exists || Level != Level.None;
}
