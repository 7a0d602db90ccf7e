namespace CvmCoverage.Platform;

internal static class Links
{
    /// <summary>Where a symbolic link leads; any other path as it is. .NET Framework cannot tell.</summary>
    public static string FinalTarget(string path)
    {
#if NET
        var file = new FileInfo(path);
        if (file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is { } target)
        {
            return target.FullName;
        }
#endif
        return path;
    }
}
