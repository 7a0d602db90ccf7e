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
        new(2, true,
            ["{level:I|W|E|F}{before:000000 }{time:ymd} {digits} {word}{ ⋮|} {bracket:[}{blanks}{digits}{blanks}«"],
            "E260302 08:00:01.5 88 a.go:4 ⋮ [n1] 26  Lost", "Error: Lost") { Log = "CockroachDB" },
        new(2, true, ["{level:I|W|E|F}{before:000000 }{time:ymd}{ |}{few}.go:{digits}«"],
            "E260302 08:00:01.5 88 a.go:4  Lost", "Error: Lost"),
        new(2, true, ["{####|}<{time}> <{level}> {text}<BEA-{digits}> <«"],
            "####<Mar 2, 2026 8:00:00 AM UTC> <Error> <a> <<b>> <BEA-000000> <Lost>", "Error: Lost>")
            { Log = "WebLogic" },
        new(2, true, ["{before:00/00/0000 }{time:M/D/Y}"
                + "{few}\t0x{few}\t{level:Unexpected|Critical|Monitorable|Verbose}{blanks}«"],
            "03/02/2026 08:04:05.10 \tw3wp.exe (0x1)\t0x2\tShare Point\tGeneral\t8nca\tUnexpected\tLost",
            "@2026-03-02 08:04:05.1 Error: Lost") { Log = "SharePoint's ULS" },
        new(2, true, ["{before:00/00/0000 }{time:M/D/Y}{few}\t0x{few}\t{High|Medium}{blanks}«"],
            "03/02/2026 08:04:05.10*\tw3wp.exe (0x1)\t0x2\tShare Point\tGeneral\t8nca\tMedium  \tOpen",
            "@2026-03-02 08:04:05.1 Open"),
        new(2, true, ["=== {few}: {time}«"], "=== Verbose logging started: 3/14/2026  8:04:05  Open",
            "@2026-03-14 08:04:05 Open"),
    ];

    /// <summary>The rest of a heading in which that search found no level. They are tried after the failures.</summary>
    public static readonly Rule<Mark>[] AfterTime =
    [
        new(2, Mark.Neutral, ["{{{word}} {level} - «"], "[08:04:05] {a.py:58} ERROR - Lost", "Error: Lost")
            { Log = "Airflow" },
        new(2, Mark.Neutral, ["{level:D|I|W|E|F} {digits} {digits}] {word}: «"],
            "[08:04:05,104 E 12 12] a.cc:58: Lost", "Error: Lost") { Log = "Ray" },
        new(2, Mark.Neutral, ["{level:D|I|W|E|F}{blanks}{word}{blanks}{bracket:[} «"],
            "08:04:05 E  STORAGE  [conn1] Lost", "Error: Lost") { Log = "MongoDB before 4.4" },
        new(2, new(Level.Information), ["{few}LOG:  «"], "08:04:05 UTC::@:[512]:LOG:  Open", "Information: Open")
            { Log = "PostgreSQL on RDS" },
        new(2, Mark.Warning, ["{few}WARNING:  «"], "08:04:05 UTC::@:[512]:WARNING:  Low", "Warning: Low"),
        new(2, Mark.Error, ["{few}ERROR:  «"], "08:04:05 UTC::@:[512]:ERROR:  Lost", "Error: Lost"),
        new(2, new(Level.Fatal), ["FATAL", "PANIC"], "08:04:05 UTC::@:[512]:{0}:  Lost", "Fatal: Lost")
            { Within = "{few}{0}:  «" },
        new(2, Mark.Neutral, ["{level:i|w|e}{before:000:}{digits}: «"], "[2026-03-02T08:04:05]e000: Lost",
            "Error: Lost")
            { Log = "WiX bundles" },
        new(2, Mark.Neutral, ["{level:E|W}:{blanks}«"], "[08:04:05]E:\t Lost", "Error: Lost")
            { Log = "apt and TeamCity" },
        new(2, Mark.Error, ["! [«{Kept:digits}] "], "2026-03-02 08:04:05 - ! [298] Lost", "Error: 298] Lost")
            { Log = "SQL Server Agent" },
        new(2, Mark.Error, ["(EE) «"], "(EE) Lost", "Error: Lost") { Log = "Xorg" },
        new(2, Mark.Neutral, ["p={digits} u={word} {few}| «"], "08:04:05 p=1 u=a n=b | PLAY", "PLAY"),
        new(2, Mark.Neutral, ["«{text}» $$<{word}><{time:M-D-Y}{bias}>"],
            "Open  $$<SMS_EXECUTIVE><03-02-2026 09:04:05.104-60><thread=4>", "@2026-03-02 08:04:05.104 Open")
            { Log = "Configuration Manager's site servers" },
    ];

    /// <summary>The time that a CI server or a container runtime puts before each line, whatever the line is.</summary>
    public static readonly Rule<bool>[] CollectorTimes =
    [
        new(2, true, ["0000000", "000000000"], "2026-03-02T08:04:05.{0}Z ERROR Lost\n2026-03-02T08:04:05.{0}Z   more",
            "Error: Lost")
            { Within = "{before:0000-00-00t00:00:00.{0}z}{time}{ |}«" },
        new(2, true, ["[{before:0000-00-00t00:00:00.000z}{time}] «"],
            "[2026-03-02T08:04:05.000Z] ERROR Lost\n[2026-03-02T08:04:05.000Z]   more", "Error: Lost"),
    ];

    /// <summary>
    /// What stands between a level and its message. A bracket with nothing after it is the message. From version 2 on,
    /// several may follow each other.
    /// </summary>
    public static readonly Rule<bool>[] FieldsAfterLevel =
    [
        new(2, true, ["[\"«{text}»\"]"], """08:04:05 [ERROR] [db.go:12] ["disk is full"] [a=b]""",
            "Error: disk is full")
            { Log = "TiDB" },
        new(1, true, ["{digits} --- {dividers}{bracket:[}{dividers}{bracket:[}{dividers}{more}«"],
            "08:04:05 INFO 41 --- [shop] [main] Open", "Information: Open") { Log = "Spring Boot" },
        new(1, true, ["{digits} --- {dividers}{bracket:[}{dividers}{more}«"],
            "08:04:05 INFO 41 --- [main] Open", "Information: Open"),
        new(1, true, ["{digits} --- {dividers}«"], "08:04:05 INFO 41 --- Open", "Information: Open"),
        new(1, true, ["{bracket:[}{dividers}{bracket:(}{dividers}{more}«"],
            "08:04:05 INFO [shop.Till] (main) Open", "Information: Open") { Log = "WildFly and Quarkus" },
        new(1, true, ["{bracket:[}{dividers}{more}«"], "08:04:05 INFO [main] Open", "Information: Open")
            { Log = "Log4j, Logback and log4net" },
        new(2, true, ["{name}{blanks}{bracket:[} - {more}«"], "08:04:05 INFO shop.Till [main] - Open",
            "Information: Open"),
        new(2, true, ["{name} [req-{few}] {more}«"], "08:04:05 INFO nova.api [req-a b] Open", "Information: Open"),
        new(2, true, ["{digits}#{digits}: {*|}{digits} «", "{digits}#{digits}: «"],
            "08:04:05 [error] 7#7: *3 Lost\n08:04:05 [error] 7#7: Lost", "Error: Lost\nError: Lost")
            { Log = "nginx's error log" },
        new(2, true, ["({word}:{digits}){dividers}{more}«"], "08:04:05 INFO (Till.java:12) - Open",
            "Information: Open"),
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
