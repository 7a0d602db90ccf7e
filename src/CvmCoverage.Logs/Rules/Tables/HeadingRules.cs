namespace CvmCoverage.Rules;

/// <summary>
/// Headings. Most need no row: a time and a level among a line's first few fields are found wherever they stand.
/// </summary>
internal static class HeadingRules
{
    /// <summary>Whole headings, which are tried before that search.</summary>
    public static readonly Rule<bool>[] Headings =
    [
        new(1, true, ["{level:I|W|E|F}{before:0000 }{time:md}{few}]«"],
            "E0302 08:00:01.000001    17 sync.go:58] Lost", "Error: Lost") { Log = "glog and klog" },
        new(1, true, ["{level:I|W|E|F}{time:Ymd}{few}]«"], "W20260302 08:00:01.000001 17 a.cc:58] Low", "Warning: Low"),
        new(1, true, ["{level:I|W|E|F}{before:0000 }{time:md}«"], "I0302 08:00:01 Open", "Information: Open"),
        new(1, true, ["{level:I|W|E|F}{time:Ymd}«"], "I20260302 08:00:01 Open", "Information: Open"),
    ];

    /// <summary>What stands between a level and its message. A bracket with nothing after it is the message.</summary>
    public static readonly Rule<bool>[] FieldsAfterLevel =
    [
        new(1, true, ["{digits} --- {dividers}{bracket:[}{dividers}{bracket:[}{dividers}{more}«"],
            "08:04:05 INFO 41 --- [shop] [main] Open", "Information: Open") { Log = "Spring Boot" },
        new(1, true, ["{digits} --- {dividers}{bracket:[}{dividers}{more}«"],
            "08:04:05 INFO 41 --- [main] Open", "Information: Open"),
        new(1, true, ["{digits} --- {dividers}«"], "08:04:05 INFO 41 --- Open", "Information: Open"),
        new(1, true, ["{bracket:[}{dividers}{bracket:(}{dividers}{more}«"],
            "08:04:05 INFO [shop.Till] (main) Open", "Information: Open") { Log = "WildFly and Quarkus" },
        new(1, true, ["{bracket:[}{dividers}{more}«"], "08:04:05 INFO [main] Open", "Information: Open")
            { Log = "Log4j, Logback and log4net" },
    ];

    /// <summary>A word before a level most often shows that both are prose. These do not.</summary>
    public static readonly Rule<bool>[] WordsBeforeLevel =
    [
        new(1, true, ["PHP "], "PHP Warning:  Low", "Warning: Low") { Log = "PHP's error log" },
    ];

    /// <summary>The first words of a level that has several.</summary>
    public static readonly Rule<bool>[] LevelOpenings =
    [
        new(1, true, ["PHP Parse "], "PHP Parse error:  Lost", "Error: Lost"),
    ];
}
