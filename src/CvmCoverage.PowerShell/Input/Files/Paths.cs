namespace CvmCoverage.Input;

/// <summary>Turns -Path and -LiteralPath into files.</summary>
internal static class Paths
{
    private delegate T Resolver<T>(out ProviderInfo provider);

    /// <summary>
    /// The files that the paths name, in order. Each path that names none gets a non-terminating error.
    /// </summary>
    public static IEnumerable<string> Files(ICaller caller, string[]? paths, string[]? literalPaths)
    {
        foreach (string path in literalPaths ?? paths ?? [])
        {
            string[] files = [];
            caller.Attempt(path, () => files = Resolve(caller.SessionState, path, literal: literalPaths is not null));
            foreach (string file in files)
            {
                yield return file;
            }
        }
    }

    /// <summary>The files that one path names: at least one. Folders that a wildcard matches are left out.</summary>
    public static string[] Resolve(SessionState session, string path, bool literal)
    {
        string[] found = literal ? [Locate(session, path)] : Expand(session, path);
        string[] files = Array.FindAll(found, File.Exists);
        if (files.Length > 0)
        {
            return files;
        }

        if (!literal && WildcardPattern.ContainsWildcardCharacters(path))
        {
            throw NotFound(
                $"No file matches {Printable.Quote(path)}. "
                    + "Check the path, and use -LiteralPath if it is a name with [ ] in it.");
        }

        throw found.Any(Directory.Exists)
            ? FileFaults.IsFolder(path)
            : NotFound($"There is no file {Printable.Quote(Locate(session, path))}. Check the path.");
    }

    /// <summary>The one file that a path names for writing. It need not exist, unless the path has wildcards.</summary>
    public static string Target(SessionState session, string path, bool literal)
    {
        if (!literal && WildcardPattern.ContainsWildcardCharacters(path))
        {
            return Resolve(session, path, literal) is [string only] ? only : throw new CoverageException(
                Fault.AmbiguousPath, $"{Printable.Quote(path)} matches several files. Name one.");
        }

        string file = Locate(session, literal ? path : WildcardPattern.Unescape(path));
        if (Directory.Exists(file))
        {
            throw FileFaults.IsFolder(path);
        }

        return Directory.Exists(Path.GetDirectoryName(file)) ? file : throw NotFound(
            $"There is no folder for {Printable.Quote(file)}. Create it first, with New-Item -ItemType Directory.");
    }

    /// <summary>The files that the paths name just now, with no error for one that names none.</summary>
    public static IEnumerable<string> Present(SessionState session, string[] paths, bool literal) => paths
        .SelectMany(path => literal || !WildcardPattern.ContainsWildcardCharacters(path)
            ? [Locate(session, literal ? path : WildcardPattern.Unescape(path))]
            : Expand(session, path))
        .Where(File.Exists);

    private static CoverageException NotFound(string message, Exception? cause = null) =>
        new(Fault.PathNotFound, message, cause);

    // The place that a literal path names, whether or not anything is there.
    private static string Locate(SessionState session, string path) => InFileSystem(path, (out ProviderInfo provider) =>
    {
        string file = session.Path.GetUnresolvedProviderPathFromPSPath(path, out provider, out _);

        // .NET Framework throws for a bad character or a long path wherever it first meets one: let that be here.
        _ = provider.Name == "FileSystem" ? new FileInfo(file).DirectoryName : null;
        return file;
    });

    private static string[] Expand(SessionState session, string path)
    {
        try
        {
            return InFileSystem<string[]>(
                path, (out provider) => [.. session.Path.GetResolvedProviderPathFromPSPath(path, out provider)]);
        }
        catch (Exception error) when (error is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }

    private static T InFileSystem<T>(string path, Resolver<T> resolve)
    {
        try
        {
            T result = resolve(out ProviderInfo provider);
            return provider.Name == "FileSystem" ? result : throw new CoverageException(
                Fault.NotAFile,
                $"{Printable.Quote(path)} belongs to the {provider.Name} provider. Name a file, or pipe the items in.");
        }
        catch (Exception error) when (FileFaults.IsRefusal(error)
            || error is System.Management.Automation.DriveNotFoundException or ProviderNotFoundException
                or ProviderInvocationException or ArgumentException or InvalidOperationException)
        {
            throw NotFound(
                $"The path {Printable.Quote(path)} leads nowhere. {Printable.Escape(error.Message)} Check the path.",
                error);
        }
    }
}
