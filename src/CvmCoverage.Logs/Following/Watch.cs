using System.Diagnostics;

namespace CvmCoverage.Following;

/// <summary>
/// Goes on reading files as they grow. It holds none of them open between its looks, so it finds a file that has been
/// rotated away among those beside it.
/// </summary>
/// <param name="list">Gives the files that the user's paths name now.</param>
internal sealed class Watch(Follower follower, Func<IEnumerable<string>> list, Func<string, bool> isIgnored)
{
    private const int ShortestPause = 250;
    private const int LongestPause = 800;

    // The share of the time that looking may take, as one in so many.
    private const int PauseOverLook = 200;

    // Wildcards cost far more than a glance at the known files and folders, which shows nearly every change.
    private const int MillisecondsBetweenLists = 5000;

    private readonly DateTime _start = DateTime.UtcNow;
    private readonly Stopwatch _sinceList = Stopwatch.StartNew();
    private (string, long, DateTime)[] _glance = [];
    private string[] _folders = [];
    private (string Path, long Length, DateTime LastChange)[] _files = [];
    private string[] _named = [];
    private string[] _lastNamed = [];

    /// <summary>The milliseconds to wait before the next look.</summary>
    public int Pause { get; private set; } = ShortestPause;

    /// <summary>Reads what is new, and returns false if no file has changed.</summary>
    public bool Look()
    {
        var watch = Stopwatch.StartNew();
        (string, long, DateTime)[] glance =
            [.. _files.Select(file => Describe(file.Path)), .. _folders.Select(DescribeFolder)];
        Pause = (int)Math.Max(ShortestPause, Math.Min(LongestPause, PauseOverLook * watch.Elapsed.TotalMilliseconds));
        bool isSame = glance.Length > 0 && glance.SequenceEqual(_glance) && !follower.IsWaiting;
        if (isSame && _sinceList.ElapsedMilliseconds < MillisecondsBetweenLists)
        {
            return false;
        }

        _glance = glance;
        _sinceList.Restart();
        return LookClosely(isOverdue: isSame);
    }

    private static (string, long, DateTime) DescribeFolder(string path) =>
        (path, 0, new DirectoryInfo(path) is { Exists: true } folder ? folder.LastWriteTimeUtc : default);

    // A file may change while its length and its time stay as they are, so now and then all are opened.
    private bool LookClosely(bool isOverdue)
    {
        follower.Search = lost =>
            FilesIn(Path.GetDirectoryName(lost)!).Where(path => !isIgnored(path) && Describe(path).Item2 > 0);
        string[] named = [.. list().Where(path => !isIgnored(path))];
        string[] homes = [.. named.Union(_named).Union(_lastNamed)];
        string[] beside = [.. Beside(homes).Union(follower.Found).Except(named).Where(path => !isIgnored(path))];
        (string Path, long Length, DateTime LastChange)[] files = [.. named.Concat(beside).Select(Describe)];
        if (files.SequenceEqual(_files) && !follower.IsWaiting && !isOverdue)
        {
            return false;
        }

        // A log may have been made and rotated since the last look, and is then known only by its number.
        string[] rotated = [.. files.Skip(named.Length)
            .Where(file => file.LastChange > _start && homes.Any(home => IsNumbered(file.Path, home)))
            .Select(file => file.Path)];
        if (named.Length < _named.Length)
        {
            _lastNamed = _named;
        }
        else if (named.Length >= _lastNamed.Length)
        {
            _lastNamed = [];
        }
        _named = named;
        _folders = [.. homes.Select(Path.GetDirectoryName)
            .SelectMany(folder => new[] { folder, Path.GetDirectoryName(folder) }).OfType<string>().Distinct()];
        bool hasChanged = follower.Run(named.Concat(rotated), beside.Except(rotated));
        _files = [.. files,
            .. follower.Found.Except(named.Concat(beside)).Select(path => (path, 0L, default(DateTime)))];
        return hasChanged;
    }

    private static (string, long, DateTime) Describe(string path)
    {
        var file = new FileInfo(path);
        if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            file = new FileInfo(Links.FinalTarget(path));
        }

        return file.Exists ? (path, file.Length, file.LastWriteTimeUtc) : (path, -1, default);
    }

    private static IEnumerable<string> Beside(string[] homes) =>
        from folder in homes.GroupBy(home => Path.GetDirectoryName(home)!)
        let stems = new HashSet<string>(folder.Select(Stem))
        from path in FilesIn(folder.Key)
        where stems.Contains(Stem(path))
        select path;

    private static string Stem(string path) => Path.GetFileName(path).Split('.', '-', '_')[0];

    private static string[] FilesIn(string folder)
    {
        try
        {
            return Directory.GetFiles(folder);
        }
        catch (Exception error) when (FileFaults.IsRefusal(error))
        {
            return [];
        }
    }

    private static bool IsNumbered(string path, string home) => path.StartsWith(home, StringComparison.Ordinal)
        && path.Length > home.Length + 1
        && path.Substring(home.Length).All(each => each is '.' or '-' or '_' or (>= '0' and <= '9'));
}
