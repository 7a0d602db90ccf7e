namespace CvmCoverage.Choosing;

/// <summary>Why a record gave no item.</summary>
internal enum SkipReason : byte
{
    None,
    Blank,
    NoMatch,
    NoWord,

    /// <summary>The record was malformed, or a selector threw. An error has said so.</summary>
    Failed,

    /// <summary>
    /// -Where or -Except left it out. This and the reasons after it count as excluded, not as skipped.
    /// </summary>
    Unwanted,

    OutOfTime,
    NoTime,
}
