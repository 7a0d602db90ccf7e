using static CvmCoverage.Rules.Rule;

namespace CvmCoverage.Rules;

/// <summary>
/// The lines that some format writes as part of the entry above. PowerShell's have a table of their own.
/// </summary>
internal static class ContinuationRules
{
    private const string Slow = "# Time: 2026-03-02T08:04:05.1Z\n";
    private const string Section = ">>>  [Device Install]\n";

    /// <summary>Lines that go on with any entry, and those that start a passage and say nothing else.</summary>
    public static readonly Rule<Mark>[] Anywhere =
    [
        new(2, new() { Continues = true }, Words("DETAIL HINT STATEMENT CONTEXT QUERY LOCATION"),
            "08:04:05 [7] ERROR:  Lost\n08:04:05 [7] {0}:  a", "Error: Lost")
            { Within = "{few}{0}:  ", Log = "PostgreSQL" },
        new(2, new(Level.Error) { Continues = true }, ["+ Exception Group Traceback"],
            "INFO Open\n  {0}", "Information: Open\nError: {0}") { Log = "Python's exception groups" },
        new(2, new(Next: Passage.SlowQuery), ["# Time: {time}«»"], Slow + "SELECT a;",
            "@2026-03-02 08:04:05.1 SELECT a;")
            { Log = "MySQL's slow queries" },
        new(2, new(Next: Passage.SlowQuery), ["# User@Host: «»"], "# User@Host: a\nSELECT a;", "SELECT a;"),
        new(2, new(Next: Passage.SetupSection), [">>>  [«{text}»]{end}"], Section, "Device Install")
            { Log = "setupapi" },
    ];

    public static readonly Rule<Mark>[] Parts =
    [
        new(2, new() { In = Passage.Reason }, ["{before:0000-00-00 }{time}{blanks}{word}{blanks}«"],
            "2026-03-02 08:04:05 spid7 Error: 9002, Severity: 17, State: 2.\n2026-03-02 08:04:05 spid7 Log is full",
            "Error: 9002 Log is full"),
        new(2, new() { In = Passage.Reason, Yields = true }, ["«{more}"], "Process terminated.\nOut of balance",
            "Fatal: Process terminated. Out of balance"),

        new(2, new(Next: Passage.SlowQuery) { In = Passage.SlowQuery }, ["# User@Host: "],
            Slow + "{0}a\nSELECT a;", "SELECT a;"),
        new(2, Slowly(Passage.SlowQuery), ["# ", "SET timestamp=", "use "], Slow + "{0}a\nSELECT a;", "SELECT a;"),
        new(2, Slowly(Passage.None), ["«{text};{end}"], Slow + "SELECT a;\nb", "SELECT a;\nb"),
        new(2, Slowly(Passage.SlowQuery), ["«{more}"], Slow + "SELECT a\nFROM b;", "SELECT a FROM b;"),

        new(2, InSection, [">>>  Section start {time}"], Section + ">>>  Section start 2026/03/02 08:04:05.1",
            "@2026-03-02 08:04:05.1 Device Install"),
        new(2, InSection, ["<<<  Section end", "<<<  [Exit status: SUCCESS"], Section + "{0}", "Device Install"),
    ];

    private static Mark InSection => new(Next: Passage.SetupSection) { In = Passage.SetupSection };

    private static Mark Slowly(Passage next) => new(Next: next) { In = Passage.SlowQuery, Yields = true };
}
