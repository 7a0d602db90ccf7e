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

    /// <summary>The length of a message that the logger has quoted, or 0 if it runs to the end of the line.</summary>
    public int MessageLength;

    public readonly bool Exists => Stamp.Exists || Level != Level.None;

    /// <summary>The two differ at most in the value of their time.</summary>
    public readonly bool IsLaidOutAs(in Heading other) =>
        (Level, IsWeak, End, MessageLength) == (other.Level, other.IsWeak, other.End, other.MessageLength)
        && Stamp.IsLaidOutAs(other.Stamp);
}
