namespace CvmCoverage.Entries;

/// <summary>What decides where entries start, and what they say.</summary>
/// <param name="Start">-EntryStart, which replaces the rules for where an entry starts.</param>
internal sealed record EntryOptions(RuleBook Rules, TextRegex? Start = null, TimeFormat? TimeFormat = null);
