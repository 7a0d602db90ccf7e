namespace CvmCoverage.Output;

/// <summary>
/// Gives the results of groups and intervals the type names that pick their views, and an estimate its Group and Start.
/// </summary>
internal static class Views
{
    private const int MostShown = 20_000;

    public static object Of(CoverageEstimate estimate) => Of(estimate, estimate.Group, estimate.Start);

    public static object Of(CoverageClass listed) => Of(listed, listed.Group, listed.Start);

    /// <summary>
    /// Gives classes the table that shows their times, if they have any and are few enough to be looked at.
    /// </summary>
    public static void MarkTimed(CoverageClass[] classes)
    {
        if (classes is [{ Group: null, Start: null }, ..] and { Length: <= MostShown }
            && classes.Any(each => each.FirstTime is not null))
        {
            Array.ForEach(classes,
                each => PSObject.AsPSObject(each).TypeNames.Insert(0, $"{typeof(CoverageClass).FullName}#Timed"));
        }
    }

    private static object Of(object result, string? group, DateTime? start)
    {
        if (group is null && start is null)
        {
            return result;
        }

        var shown = PSObject.AsPSObject(result);
        string kind = result is CoverageClass listed
            ? (listed.FirstTime is null ? "Group" : "TimedGroup")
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
