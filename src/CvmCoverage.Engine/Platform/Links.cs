namespace CvmCoverage.Platform;

internal static class Links
{
    // As many as Linux follows.
    private const int MostLinks = 40;

    /// <summary>
    /// Where a symbolic link leads, whether or not a file is there; any other path as it is. .NET would fold the .. of
    /// a link's target as text, which is wrong below a folder that is itself a link. .NET Framework cannot tell at all.
    /// </summary>
    public static string FinalTarget(string path)
    {
        for (int links = 0; links < MostLinks && TargetOf(path) is { } target; links++)
        {
            path = Follow(Path.GetDirectoryName(path) ?? "", target, links);
        }

        return path;
    }

    /// <summary>The path with no link in it, not even among its folders.</summary>
    public static string RealPath(string path) => RealFolder(path, links: 0);

    // Walks the target step by step from the real folder, so that .. leaves the folder that it is really in.
    private static string Follow(string folder, string target, int links)
    {
        string root = Path.GetPathRoot(target) ?? "";
        string path = root.Length > 0 ? root : RealFolder(folder, links);
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        foreach (string step in target.Substring(root.Length).Split(separators, StringSplitOptions.RemoveEmptyEntries))
        {
            path = step switch
            {
                "." => path,
                ".." => Path.GetDirectoryName(RealFolder(path, links)) ?? path,
                _ => Path.Combine(path, step),
            };
        }

        return path;
    }

    private static string RealFolder(string folder, int links)
    {
        if (Path.GetDirectoryName(folder) is not { Length: > 0 } parent || links >= MostLinks)
        {
            return folder;
        }

        return TargetOf(folder) is { } target
            ? RealFolder(Follow(parent, target, links + 1), links + 1)
            : Path.Combine(RealFolder(parent, links), Path.GetFileName(folder));
    }

    private static string? TargetOf(string path) =>
#if NET
        new FileInfo(path).LinkTarget;
#else
        Linux.IsHere ? Linux.LinkTarget(path) : null;
#endif
}
