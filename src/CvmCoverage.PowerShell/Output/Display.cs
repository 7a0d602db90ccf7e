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

    public static Cells Cell { get; } = new();

    public static string Name(string name) => Printable.Escape(name);

    /// <summary>A share as a percentage. Only 0 shows as 0.0 % and only 1 as 100.0 %.</summary>
    public static string Percent(double? share) =>
        share is { } known ? Figures.Percent(known, CultureInfo.CurrentCulture) : "";

    public static string Coverage(PSObject estimate) => estimate.Number("Coverage") is { } coverage
        ? $"{Percent(coverage)} ({Certainty(estimate)})"
        : ResultValues.NoItems;

    public static string Sample(PSObject estimate)
    {
        string size = estimate.Whole("SampleSize");
        string singletons = estimate.Number("SingletonCount") == 0 ? "none" : estimate.Whole("SingletonCount");
        return estimate.Number("SampleClassCount") switch
        {
            0 => "0",
            1 => $"{size} (1 class)",
            _ => $"{size} ({estimate.Whole("SampleClassCount")} classes, {singletons} of them sampled once)",
        };
    }

    public static string Distinct(PSObject estimate)
    {
        string lower = estimate.Whole("DistinctLowerBound");
        string upper = estimate.Whole("DistinctUpperBound");
        string interval = lower == upper ? "exact" : $"{lower} to {upper}";
        return $"{estimate.Whole("DistinctCount")} ({interval})";
    }

    /// <summary>A percentage after its bar, which is full only at 1, and in ASCII, which every console has.</summary>
    public static string Bar(double share) =>
        new string('#', (int)(BarWidth * share)).PadRight(BarWidth, '.') + Percent(share).PadLeft(8);

    private static string Certainty(PSObject estimate)
    {
        if (estimate.Number("SamplingRate") == 1)
        {
            return "exact, because the whole stream fitted in the buffer";
        }

        if (estimate.Number("SampleSize") == 0)
        {
            return "the sample is empty; use a larger -BufferSize";
        }

        if (estimate.Value("IsExact") is true)
        {
            return "exact";
        }

        string interval = $"{Percent(estimate.Number("LowerBound"))} to {Percent(estimate.Number("UpperBound"))}";
        return $"{interval}, with {100 * estimate.Number("ConfidenceLevel"):0.#######} % confidence";
    }
}
