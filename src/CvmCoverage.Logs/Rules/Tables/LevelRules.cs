using static CvmCoverage.Rules.Rule;

namespace CvmCoverage.Rules;

/// <summary>A way of numbering levels.</summary>
internal enum Scale : byte
{
    /// <summary>Syslog's up to 7, pino's up to 99, and Monolog's from 100.</summary>
    Usual,

    /// <summary>That of Windows events.</summary>
    Event,
}

/// <summary>How logs spell and number their levels.</summary>
internal static class LevelRules
{
    private const string Spelt = "2026-03-02 08:04:05 {0} Open";
    private const string Lettered = """{"level":"{0}","msg":"Open"}""";
    private const string Numbered = """{"level":{0},"msg":"Open"}""";
    private const string OfEvent = """{"Level":{0},"ProviderName":"Till","Message":"Open"}""";

    public static readonly Rule<Level>[] Spellings =
    [
        new(1, Level.Trace, Words("trace trc trce verbose vrb finer finest silly"), Spelt, "Trace: Open"),
        new(1, Level.Debug, Words("debug dbg dbug debu fine"), Spelt, "Debug: Open"),
        new(1, Level.Information, Words("info inf information informational informationen"), Spelt, "Information: Open"),
        new(1, Level.Information, Words("notice note config deprecated"), Spelt, "Information: Open"),
        new(1, Level.Warning, Words("warn warning wrn warnung avertissement advertencia"), Spelt, "Warning: Open"),
        new(1, Level.Error, Words("error err erro eror fail severe fehler erreur"), Spelt, "Error: Open"),
        new(1, Level.Fatal, Words("fatal ftl fata critical crit crt kritisch critique"), Spelt, "Fatal: Open"),
        new(1, Level.Fatal, Words("alert emerg emergency panic dpanic"), Spelt, "Fatal: Open"),
    ];

    /// <summary>These are levels only where a level is expected.</summary>
    public static readonly Rule<Level>[] Letters =
    [
        new(1, Level.Trace, Words("v t"), Lettered, "Trace: Open"),
        new(1, Level.Debug, Words("d"), Lettered, "Debug: Open"),
        new(1, Level.Information, Words("i log default"), Lettered, "Information: Open"),
        new(1, Level.Warning, Words("w"), Lettered, "Warning: Open"),
        new(1, Level.Error, Words("e"), Lettered, "Error: Open"),
        new(1, Level.Fatal, Words("f"), Lettered, "Fatal: Open"),
    ];

    /// <summary>A level holds from its number up to the next row's.</summary>
    public static readonly Rule<(Scale Scale, Level Level)>[] Numbers =
    [
        new(1, (Scale.Usual, Level.Fatal), ["0"], Numbered, "Fatal: Open") { Log = "journald's JSON" },
        new(1, (Scale.Usual, Level.Error), ["3"], Numbered, "Error: Open"),
        new(1, (Scale.Usual, Level.Warning), ["4"], Numbered, "Warning: Open"),
        new(1, (Scale.Usual, Level.Information), ["5"], Numbered, "Information: Open"),
        new(1, (Scale.Usual, Level.Debug), ["7"], Numbered, "Debug: Open"),
        new(1, (Scale.Usual, Level.Trace), ["8"], Numbered, "Trace: Open"),
        new(1, (Scale.Usual, Level.Debug), ["20"], Numbered, "Debug: Open") { Log = "pino and Bunyan" },
        new(1, (Scale.Usual, Level.Information), ["30"], Numbered, "Information: Open"),
        new(1, (Scale.Usual, Level.Warning), ["40"], Numbered, "Warning: Open"),
        new(1, (Scale.Usual, Level.Error), ["50"], Numbered, "Error: Open"),
        new(1, (Scale.Usual, Level.Fatal), ["60"], Numbered, "Fatal: Open"),
        new(1, (Scale.Usual, Level.Debug), ["100"], Numbered, "Debug: Open") { Log = "Monolog's JSON" },
        new(1, (Scale.Usual, Level.Information), ["200"], Numbered, "Information: Open"),
        new(1, (Scale.Usual, Level.Warning), ["300"], Numbered, "Warning: Open"),
        new(1, (Scale.Usual, Level.Error), ["400"], Numbered, "Error: Open"),
        new(1, (Scale.Usual, Level.Fatal), ["500"], Numbered, "Fatal: Open"),

        // Windows shows 0, the level of the Security log, as Information.
        new(1, (Scale.Event, Level.Information), ["0"], OfEvent, "Information: Open"),
        new(1, (Scale.Event, Level.Fatal), ["1"], OfEvent, "Fatal: Open"),
        new(1, (Scale.Event, Level.Error), ["2"], OfEvent, "Error: Open") { Log = "Windows events" },
        new(1, (Scale.Event, Level.Warning), ["3"], OfEvent, "Warning: Open"),
        new(1, (Scale.Event, Level.Information), ["4"], OfEvent, "Information: Open"),
        new(1, (Scale.Event, Level.Trace), ["5"], OfEvent, "Trace: Open"),
    ];
}
