using static CvmCoverage.Rules.Rule;

namespace CvmCoverage.Rules;

/// <summary>A way of numbering levels.</summary>
internal enum Scale : byte
{
    /// <summary>Syslog's up to 7, pino's up to 99, and Monolog's from 100.</summary>
    Usual,

    /// <summary>That of Windows events.</summary>
    Event,
    Python,
    Microsoft,
    OpenTelemetry,
    Nextcloud,

    /// <summary>Google Cloud's. Below 300, the usual one holds.</summary>
    Severity,
}

/// <summary>How logs spell and number their levels.</summary>
internal static class LevelRules
{
    private const string Spelt = "2026-03-02 08:04:05 {0} Open";
    private const string Lettered = """{"level":"{0}","msg":"Open"}""";
    private const string Numbered = """{"level":{0},"msg":"Open"}""";
    private const string OfEvent = """{"Level":{0},"ProviderName":"Till","Message":"Open"}""";

    private const string OfPython = """{"levelno":{0},"msg":"Open"}""";
    private const string OfNextcloud = """{"reqId":"a","level":{0},"message":"Open"}""";
    private const string OfMicrosoft = """{"LogLevel":{0},"msg":"Open"}""";
    private const string OfTelemetry = """{"severityNumber":{0},"msg":"Open"}""";
    private const string OfSeverity = """{"severity":{0},"msg":"Open"}""";

    public static readonly Rule<Level>[] Spellings =
    [
        new(1, Level.Trace, Words("trace trc trce verbose vrb finer finest silly"), Spelt, "Trace: Open"),
        new(1, Level.Debug, Words("debug dbg dbug debu fine"), Spelt, "Debug: Open"),
        new(1, Level.Information, Words("info inf information informational informationen"), Spelt,
            "Information: Open"),
        new(1, Level.Information, Words("notice note config deprecated"), Spelt, "Information: Open"),
        new(1, Level.Warning, Words("warn warning wrn warnung avertissement advertencia"), Spelt, "Warning: Open"),
        new(1, Level.Error, Words("error err erro eror fail severe fehler erreur"), Spelt, "Error: Open"),
        new(1, Level.Fatal, Words("fatal ftl fata critical crit crt kritisch critique"), Spelt, "Fatal: Open"),
        new(1, Level.Fatal, Words("alert emerg emergency panic dpanic"), Spelt, "Fatal: Open"),

        // java.util.logging and Windows's LevelDisplayName, in other languages.
        new(2, Level.Information, Words("infos informazioni informatie información INFORMACIÓN informações INFORMAÇÕES "
                + "Сведения 信息 情報 정보"), Spelt, "Information: Open"),
        new(2, Level.Warning, Words("avvertenza avviso aviso ADVERTÊNCIA waarschuwing varning advarsel ostrzeżenie "
                + "Предупреждение 警告 경고"), Spelt, "Warning: Open"),
        new(2, Level.Error,
            Words("schwerwiegend grave allvarlig errore fout fejl błąd chyba Ошибка 严重 嚴重 错误 重大 エラー 심각 오류"),
            Spelt, "Error: Open") { Log = "java.util.logging, in eleven languages" },
        new(2, Level.Fatal, Words("crítico critico kritiek kritisk Критический"), Spelt, "Fatal: Open"),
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
        new(2, Level.Warning, ["monitorable"], Lettered, "Warning: Open"),
        new(2, Level.Error, ["unexpected"], Lettered, "Error: Open"),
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

        new(2, (Scale.Python, Level.Debug), ["0"], OfPython, "Debug: Open") { Log = "Python's JSON" },
        new(2, (Scale.Python, Level.Information), ["20"], OfPython, "Information: Open"),
        new(2, (Scale.Python, Level.Warning), ["30"], OfPython, "Warning: Open"),
        new(2, (Scale.Python, Level.Error), ["40"], OfPython, "Error: Open"),
        new(2, (Scale.Python, Level.Fatal), ["50"], OfPython, "Fatal: Open"),

        new(2, (Scale.Microsoft, Level.Trace), ["0"], OfMicrosoft, "Trace: Open")
            { Log = "Microsoft.Extensions.Logging" },
        new(2, (Scale.Microsoft, Level.Debug), ["1"], OfMicrosoft, "Debug: Open"),
        new(2, (Scale.Microsoft, Level.Information), ["2"], OfMicrosoft, "Information: Open"),
        new(2, (Scale.Microsoft, Level.Warning), ["3"], OfMicrosoft, "Warning: Open"),
        new(2, (Scale.Microsoft, Level.Error), ["4"], OfMicrosoft, "Error: Open"),
        new(2, (Scale.Microsoft, Level.Fatal), ["5"], OfMicrosoft, "Fatal: Open"),

        new(2, (Scale.OpenTelemetry, Level.Trace), ["1"], OfTelemetry, "Trace: Open") { Log = "OpenTelemetry" },
        new(2, (Scale.OpenTelemetry, Level.Debug), ["5"], OfTelemetry, "Debug: Open"),
        new(2, (Scale.OpenTelemetry, Level.Information), ["9"], OfTelemetry, "Information: Open"),
        new(2, (Scale.OpenTelemetry, Level.Warning), ["13"], OfTelemetry, "Warning: Open"),
        new(2, (Scale.OpenTelemetry, Level.Error), ["17"], OfTelemetry, "Error: Open"),
        new(2, (Scale.OpenTelemetry, Level.Fatal), ["21"], OfTelemetry, "Fatal: Open"),

        new(2, (Scale.Nextcloud, Level.Debug), ["0"], OfNextcloud, "Debug: Open") { Log = "Nextcloud" },
        new(2, (Scale.Nextcloud, Level.Information), ["1"], OfNextcloud, "Information: Open"),
        new(2, (Scale.Nextcloud, Level.Warning), ["2"], OfNextcloud, "Warning: Open"),
        new(2, (Scale.Nextcloud, Level.Error), ["3"], OfNextcloud, "Error: Open"),
        new(2, (Scale.Nextcloud, Level.Fatal), ["4"], OfNextcloud, "Fatal: Open"),

        new(2, (Scale.Severity, Level.Information), ["300"], OfSeverity, "Information: Open") { Log = "Google Cloud" },
        new(2, (Scale.Severity, Level.Warning), ["400"], OfSeverity, "Warning: Open"),
        new(2, (Scale.Severity, Level.Error), ["500"], OfSeverity, "Error: Open"),
        new(2, (Scale.Severity, Level.Fatal), ["600"], OfSeverity, "Fatal: Open"),
    ];
}
