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

    /// <summary>The place in the file system that a literal path names, whether or not anything is there.</summary>
    public static string Locate(SessionState session, string path) => InFileSystem(path, () =>
    {
        string located = session.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
        return (located, provider);
    });

    public static CoverageException IsFolder(string path) =>
        new(Fault.NotAFile, $"{Printable.Quote(path)} is a folder. Name the files in it, with a wildcard such as *.log, or use Get-ChildItem -File.");

    /// <summary>The exceptions with which the file system refuses.</summary>
    public static bool IsRefusal(Exception error) => error is IOException or UnauthorizedAccessException or NotSupportedException or System.Security.SecurityException;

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
        catch (Exception error) when (IsRefusal(error)
            || error is System.Management.Automation.DriveNotFoundException or ProviderNotFoundException or ProviderInvocationException or ArgumentException or InvalidOperationException)
        {
            throw new CoverageException(Fault.PathNotFound, $"The path {Printable.Quote(path)} leads nowhere. {Printable.Escape(error.Message)} Check the path.", error);
        }
    }
}
