using System.Globalization;

namespace CvmCoverage.Pages;

/// <summary>How a report writes numbers, times and users' text: the same in every culture.</summary>
internal static class Figures
{
    public const string AcceptFamilies =
        "To accept a family, pipe the comparison to Export-CoverageBaseline -Append -Generalize.";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>Only 0 shows as 0.0 % and only 1 as 100.0 %.</summary>
    public static string Percent(double share, CultureInfo? culture = null) => share switch
    {
        > 0 and < 0.0005 => "<" + Percent(0.001, culture),
        >= 0.9995 and < 1 => ">" + Percent(0.999, culture),
        _ => (100 * share).ToString("0.0", culture ?? Invariant) + " %",
    };

    public static string Rough(double number) => number.ToString(number < 10 ? "0.#" : "N0", Invariant);

    /// <summary>1,500 as 1.5k.</summary>
    public static string Short(double number) => number switch
    {
        >= 1e9 => (number / 1e9).ToString("0.#", Invariant) + "G",
        >= 1e6 => (number / 1e6).ToString("0.#", Invariant) + "M",
        >= 1e3 => (number / 1e3).ToString("0.#", Invariant) + "k",
        _ => number.ToString("0.#", Invariant),
    };

    public static string Classes(long count, string kind = "") =>
        $"{Printable.Number(count)} {kind}class{(count == 1 ? "" : "es")}";

    public static string Time(DateTime time, string format = "yyyy-MM-dd HH:mm:ss") => time.ToString(format, Invariant);

    public static string Span(DateTime first, DateTime last) => Time(first) == Time(last)
        ? Time(first)
        : $"{Time(first)} to {(first.Date == last.Date ? Time(last, "HH:mm:ss") : Time(last))}";

    /// <summary>What has become of a changed class, as in "12 times as common".</summary>
    public static string Change(double ratio, double expected) => ratio switch
    {
        0 => $"stopped, {Rough(expected)} expected",
        > 1 => $"{Rough(ratio)} times as common, {Rough(expected)} expected",
        _ => $"{Rough(1 / ratio)} times as rare, {Rough(expected)} expected",
    };

    public static string Family(int news) => $"{Classes(news, "new ")} in a family of known ones";

    /// <summary>What the sample covers, as a sentence.</summary>
    public static string Sample(CoverageEstimate estimate)
    {
        if (estimate is not { Coverage: { } coverage, LowerBound: { } lower, UpperBound: { } upper })
        {
            return "";
        }

        string confidence = $"with {Rough(100 * estimate.ConfidenceLevel)} % confidence";
        string interval = estimate.IsExact ? "" : $" ({Percent(lower)} to {Percent(upper)}, {confidence})";
        return $"A sample of {Printable.Number(estimate.SampleSize)} covers {Percent(coverage)}{interval} of the "
            + "items.";
    }

    public static string Group(string? name) => name is { Length: > 0 } ? Shown(name, 120) : "(no value)";

    /// <summary>"about " for a distinct count that is an estimate.</summary>
    public static string About(CoverageEstimate estimate) =>
        estimate.DistinctLowerBound == estimate.DistinctUpperBound ? "" : "about ";

    /// <summary>Users' text with no control character in it, cut to a length.</summary>
    public static string Shown(string text, int limit)
    {
        text = Printable.Escape(text);
        return text.Length <= limit
            ? text
            : text.Substring(0, char.IsHighSurrogate(text[limit - 1]) ? limit - 1 : limit) + "…";
    }
}
