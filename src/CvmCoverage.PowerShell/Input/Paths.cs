using CvmCoverage.Commands;

namespace CvmCoverage.Input;

/// <summary>Turns -Path and -LiteralPath into files.</summary>
internal static class Paths
{
    /// <summary>The files that the paths name, in order. Each path that names none gets one non-terminating error.</summary>
    public static IEnumerable<string> Files(CoverageCommand command, string[]? paths, string[]? literalPaths)
    {
        foreach (string path in literalPaths ?? paths ?? [])
        {
            string[] files = [];
            command.Attempt(path, () => files = Resolve(command.SessionState, path, literal: literalPaths is not null));
            foreach (string file in files)
            {
                yield return file;
            }
        }
    }

    /// <summary>The files that one path names: at least one. Folders that a wildcard happens to match are left out.</summary>
    public static string[] Resolve(SessionState session, string path, bool literal)
    {
        bool hasWildcards = !literal && WildcardPattern.ContainsWildcardCharacters(path);
        string[] found = literal ? [Locate(session, path)] : Expand(session, path);
        string[] files = [.. found.Where(File.Exists)];
        if (files.Length > 0)
        {
            return files;
        }

        throw !hasWildcards && found.Any(Directory.Exists)
            ? IsFolder(path)
            : new CoverageException(
                Fault.PathNotFound,
                hasWildcards
                    ? $"No file matches {Printable.Quote(path)}. Check the path, and use -LiteralPath if it is a name with [ ] in it."
                    : $"There is no file {Printable.Quote(Locate(session, path))}. Check the path.");
    }

    /// <summary>The one file that a path names for writing. It need not exist, unless the path has wildcards.</summary>
    public static string Target(SessionState session, string path, bool literal)
    {
        if (!literal && WildcardPattern.ContainsWildcardCharacters(path))
        {
            return Resolve(session, path, literal) is [string only]
                ? only
                : throw new CoverageException(Fault.AmbiguousPath, $"{Printable.Quote(path)} matches several files. Name one.");
        }

        string file = Locate(session, literal ? path : WildcardPattern.Unescape(path));
        return Directory.Exists(file) ? throw IsFolder(path)
            : Directory.Exists(Path.GetDirectoryName(file)) ? file
            : throw new CoverageException(Fault.PathNotFound, $"There is no folder for {Printable.Quote(file)}. Create it first, with New-Item -ItemType Directory.");
    }

    public static CoverageException IsFolder(string path) =>
        new(Fault.NotAFile, $"{Printable.Quote(path)} is a folder. Name a file in it. To read several, use a wildcard, or Get-ChildItem -File.");

    // The place that a literal path names, whether or not anything is there.
    private static string Locate(SessionState session, string path) =>
        InFileSystem(path, () => (session.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _), provider));

    private static string[] Expand(SessionState session, string path)
    {
        try
        {
            return InFileSystem<string[]>(path, () => ([.. session.Path.GetResolvedProviderPathFromPSPath(path, out ProviderInfo provider)], provider));
        }
        catch (Exception error) when (error is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }

    private static T InFileSystem<T>(string path, Func<(T Result, ProviderInfo Provider)> resolve)
    {
        try
        {
            (T result, ProviderInfo provider) = resolve();
            return provider.Name == "FileSystem"
                ? result
                : throw new CoverageException(Fault.NotAFile, $"{Printable.Quote(path)} belongs to the {provider.Name} provider. Name a file, or pipe the items in.");
        }
        catch (Exception error) when (Errors.IsRefusal(error)
            || error is System.Management.Automation.DriveNotFoundException or ProviderNotFoundException
                or ProviderInvocationException or ArgumentException or InvalidOperationException)
        {
            throw new CoverageException(
                Fault.PathNotFound,
                $"The path {Printable.Quote(path)} leads nowhere. {Printable.Escape(error.Message)} Check the path.", error);
        }
    }
}
