namespace CvmCoverage.Tests.Support;

/// <summary>Real files that are not ours to commit: in CVMCOVERAGE_DATA, or in shared/data beside the checkout.</summary>
internal static class SharedData
{
    private static readonly Lazy<KnownStream> LazyNovel = new(() => KnownStream.OfWords(File.ReadAllBytes(PathOf("text/quijote-137738.txt"))));

    public static string Folder { get; } = Environment.GetEnvironmentVariable("CVMCOVERAGE_DATA") ?? Path.Combine(RepositoryRoot(), "../shared/data");

    public static string? SkipReason => Directory.Exists(Folder) ? null : "The folder of real data is absent.";

    public static KnownStream Novel => LazyNovel.Value;

    public static string PathOf(string name) => Path.Combine(Folder, name);

    public static string RepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "CvmCoverage.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}

internal sealed class SharedDataFactAttribute : FactAttribute
{
    public SharedDataFactAttribute() => Skip = SharedData.SkipReason;
}

internal sealed class SharedDataTheoryAttribute : TheoryAttribute
{
    public SharedDataTheoryAttribute() => Skip = SharedData.SkipReason;
}
