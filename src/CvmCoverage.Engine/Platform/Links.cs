namespace CvmCoverage.Platform;

internal static class Links
{
    /// <summary>Where a symbolic link leads; any other path as it is. .NET Framework cannot tell.</summary>
    public static string FinalTarget(string path) =>
#if NET
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? path : path;
#else
        path;
#endif
}
