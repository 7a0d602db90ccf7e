using System.ComponentModel;
using System.Globalization;

namespace CvmCoverage.Output;

/// <summary>
/// The text of the default views. It is public only because the format file must reach it. It takes PSObjects, so that
/// results from another process look the same as local ones.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Display
{
    private const int BarWidth = 20;

    public static string Name(string name) => Printable.Escape(name);

    /// <summary>A share as a percentage. Only 0 shows as 0.0 % and only 1 as 100.0 %.</summary>
    public static string Percent(double? share) => share switch
    {
        null => "",
        > 0 and < 0.0005 => "<" + Percent(0.001),
        >= 0.9995 and < 1 => ">" + Percent(0.999),
        _ => (100 * share.Value).ToString("0.0", CultureInfo.CurrentCulture) + " %",
    };

    public static string Coverage(PSObject estimate)
    {
        if (Number(estimate, "Coverage") is not { } coverage)
        {
            return "none, because there are no items";
        }

        string level = (100 * Number(estimate, "ConfidenceLevel"))?.ToString("0.#######", CultureInfo.CurrentCulture) ?? "";
        string reason = Number(estimate, "SamplingRate") == 1 ? "exact, because the whole stream fitted in the buffer"
            : Number(estimate, "SampleSize") == 0 ? "the sample is empty; use a larger -BufferSize"
            : estimate.Properties["IsExact"]?.Value is true ? "exact"
            : $"{Percent(Number(estimate, "LowerBound"))} to {Percent(Number(estimate, "UpperBound"))}, with {level} % confidence";
        return $"{Percent(coverage)} ({reason})";
    }

    public static string Sample(PSObject estimate)
    {
        (double? size, double? classes, double? singletons) = (Number(estimate, "SampleSize"), Number(estimate, "SampleClassCount"), Number(estimate, "SingletonCount"));
        return classes switch
        {
            0 => "0",
            1 => $"{Whole(size)} (1 class)",
            _ => $"{Whole(size)} ({Whole(classes)} classes, {(singletons == 0 ? "none" : Whole(singletons))} of them sampled once)",
        };
    }

    public static string Distinct(PSObject estimate)
    {
        (double? lower, double? upper) = (Number(estimate, "DistinctLowerBound"), Number(estimate, "DistinctUpperBound"));
        return $"{Whole(Number(estimate, "DistinctCount"))} ({(lower == upper ? "exact" : $"{Whole(lower)} to {Whole(upper)}")})";
    }

    /// <summary>A percentage after its bar, which is full only at 1, and in ASCII, which every console has.</summary>
    public static string Bar(double share) => new string('#', (int)(BarWidth * share)).PadRight(BarWidth, '.') + Percent(share).PadLeft(8);

    private static string Whole(double? count) => count?.ToString("N0", CultureInfo.CurrentCulture) ?? "";

    private static double? Number(PSObject result, string name) => LanguagePrimitives.ConvertTo<double?>(result.Properties[name]?.Value);
}
