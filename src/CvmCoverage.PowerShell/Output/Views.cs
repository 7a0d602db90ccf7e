namespace CvmCoverage.Output;

/// <summary>
/// Gives the results of groups and intervals the type names that pick their views, and an estimate its Group and Start.
/// </summary>
internal static class Views
{
    public static object Of(CoverageEstimate estimate) => Of(estimate, estimate.Group, estimate.Start);

    public static object Of(CoverageClass listed) => Of(listed, listed.Group, listed.Start);

    private static object Of(object result, string? group, DateTime? start)
    {
        if (group is null && start is null)
        {
            return result;
        }

        var shown = PSObject.AsPSObject(result);
        string kind = result is CoverageClass
            ? "Group"
            : (start is null ? "" : "Start") + (group is null ? "" : "Group");
        shown.TypeNames.Insert(0, $"{result.GetType().FullName}#{kind}");
        if (result is CoverageEstimate)
        {
            shown.Properties.Add(new PSNoteProperty(nameof(CoverageClass.Group), group), preValidated: true);
            shown.Properties.Add(new PSNoteProperty(nameof(CoverageClass.Start), start), preValidated: true);
        }

        return shown;
    }
}
