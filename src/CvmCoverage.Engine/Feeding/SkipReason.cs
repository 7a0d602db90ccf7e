namespace CvmCoverage.Feeding;

internal enum SkipReason
{
    None,
    Blank,
    NoMatch,
    NoWord,

    /// <summary>The record was malformed, or a selector threw. An error has said so.</summary>
    Failed,
}
