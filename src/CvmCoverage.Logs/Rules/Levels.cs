using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>How logs spell and number their levels.</summary>
internal static class Levels
{
    private static readonly WordTable<Level> Words = new(
        (Level.Trace, "trace trc trce verbose vrb finer finest silly"),
        (Level.Debug, "debug dbg dbug debu fine"),
        (Level.Information, "info inf information informational notice note config deprecated informationen"),
        (Level.Warning, "warn warning wrn warnung avertissement advertencia"),
        (Level.Error, "error err erro eror fail severe fehler erreur"),
        (Level.Fatal, "fatal ftl fata critical crit crt alert emerg emergency panic dpanic kritisch critique"));

    // These are levels only where a level is expected.
    private static readonly WordTable<Level> Short = new(
        (Level.Trace, "v t"),
        (Level.Debug, "d"),
        (Level.Information, "i log default"),
        (Level.Warning, "w"),
        (Level.Error, "e"),
        (Level.Fatal, "f"));

    private static readonly byte[][] Names = AsciiText.List("|Trace|Debug|Information|Warning|Error|Fatal");

    public static ReadOnlySpan<byte> Utf8Name(this Level level) => Names[(int)level];

    [MethodImpl(Hot.Inline)]
    public static Level OfWord(ReadOnlySpan<byte> word) => Words[word];

    public static Level OfShortWord(ReadOnlySpan<byte> word) => Short[word];

    /// <summary>A field's value: a word, or a number of syslog, pino, Monolog or an event.</summary>
    [MethodImpl(Hot.Path)]
    public static Level OfValue(ReadOnlySpan<byte> value, bool isEvent)
    {
        value = Utf8Text.Trim(value);
        return AsciiText.NumberOf(value) switch
        {
            < 0 => Words[value] is var level and not Level.None ? level : Short[value],
            var number when isEvent => OfEvent(number),
            < 8 and var severity => OfSyslog(severity),
            < 100 and var pino => (Level)Math.Max(1, Math.Min(pino / 10, (int)Level.Fatal)),
            < 200 => Level.Debug,
            var monolog => (Level)Math.Min((monolog / 100) + 1, (int)Level.Fatal),
        };
    }

    public static Level OfSyslog(long priority) => (priority & 7) switch
    {
        <= 2 => Level.Fatal,
        3 => Level.Error,
        4 => Level.Warning,
        7 => Level.Debug,
        _ => Level.Information,
    };

    // Windows shows 0, the level of the Security log, as Information.
    private static Level OfEvent(long level) => level switch
    {
        1 => Level.Fatal,
        2 => Level.Error,
        3 => Level.Warning,
        0 or 4 => Level.Information,
        _ => Level.Trace,
    };
}
