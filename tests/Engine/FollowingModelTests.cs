using System.Text;

namespace CvmCoverage.Tests;

/// <summary>Plays seeded scripts of file operations, and holds the runs between and during them to what was written.</summary>
[Trait("Duration", "Long")]
public sealed class FollowingModelTests : IDisposable
{
    private static readonly Purpose Purpose = new(Selects: false, new Selector([]), CaseSensitive: false);

    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;
    private readonly Dictionary<string, long> _written = [];
    private readonly CoverageEstimator _estimator = new(classLimit: 100_000);
    private readonly Listener _listener = new();
    private Progress _progress = new();
    private DateTime _now = DateTime.UtcNow.AddMinutes(-50);
    private int _lines;
    private int _rotations;

    private string Log => Path.Combine(_folder, "app.log");

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Lines_that_differ_are_each_read_once_whatever_happens_during_a_run(int seed)
    {
        var random = new Random(seed);
        Append(random, equal: false);
        Play(random, () => Operate(random, equal: false));
        Assert.Equal(_written.OrderBy(line => line.Key), Counted().OrderBy(line => line.Key));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_equal_line_is_lost_and_none_is_repeated_without_a_warning(int seed)
    {
        var random = new Random(seed);
        Append(random, equal: true);
        Play(random, () => Operate(random, equal: true));
        Dictionary<string, long> counted = Counted();
        Assert.All(_written, line => Assert.InRange(counted.GetValueOrDefault(line.Key), line.Value, _listener.Warnings.Count > 0 ? long.MaxValue : line.Value));
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private void Play(Random random, Action operate)
    {
        for (int step = 0; step < 25; step++)
        {
            operate();
            bool isCalm = random.Next(2) == 0;
            Run(isCalm ? () => { } : () => (random.Next(6) == 0 ? operate : () => { })());

            // A file may be deleted only once it has been read.
            if (isCalm && random.Next(4) == 0)
            {
                Array.ForEach([.. Directory.GetFiles(_folder, "app.log.*").Where(path => path != Log && random.Next(2) == 0)], File.Delete);
            }
        }

        Run(() => { });
        Assert.Empty(_listener.Errors);
    }

    private void Run(Action between)
    {
        _progress = SavedProgress.Read(SavedProgress.Write(_progress, Purpose), version: 4, Purpose);
        var selectors = new TextSelectors();
        var road = new Road(selectors, new ItemFeed(_estimator, selectors, _listener.Warn), new StopSignal());
        _listener.OnStep = between;
        IEnumerable<string> listed = Directory.GetFiles(_folder).Order().Select(path =>
        {
            between();
            return path;
        });
        new Follower(_progress, new FileReading(new ReadOptions(), new PropertyLedger([]), road, _listener)).Run(listed);
    }

    private void Operate(Random random, bool equal)
    {
        string next = $"{Log}.{++_rotations}";
        string[] plain = [.. Directory.GetFiles(_folder, "app.log.*").Where(path => path != Log && !path.EndsWith(".gz", StringComparison.Ordinal)).Order()];
        switch (random.Next(8))
        {
            case 0:
                File.Move(Log, next);
                File.WriteAllText(Log, "");
                break;
            case 1:
                File.Copy(Log, next);
                File.WriteAllText(Log, "");
                break;
            case 2 when plain.Length > 0:
                Pack(random.GetItems(plain, 1)[0], keeps: random.Next(4) == 0);
                break;
            case 3:
                Stamp(Log, () => File.AppendAllText(Log, new string('\0', 5000)), isStale: true);
                break;
        }

        if (random.Next(5) > 0)
        {
            Append(random, equal);
        }
    }

    private static void Pack(string path, bool keeps)
    {
        File.WriteAllBytes(path + ".gz", Reads.Gzip(File.ReadAllBytes(path)));
        File.SetLastWriteTimeUtc(path + ".gz", File.GetLastWriteTimeUtc(path));
        if (!keeps)
        {
            File.Delete(path);
        }
    }

    // The lines go where the padding starts. Equal ones start a file, as those of a job that runs each day do.
    private void Append(Random random, bool equal)
    {
        int end = File.Exists(Log) ? Array.FindLastIndex(File.ReadAllBytes(Log), value => value != 0) + 1 : 0;
        string[] lines = equal && end == 0
            ? ["job started", "job failed"]
            : [.. Enumerable.Range(0, random.Next(2) == 0 ? 5 : 600).Select(_ => $"line {++_lines}")];
        Array.ForEach(lines, line => _written[line] = _written.GetValueOrDefault(line) + 1);
        Stamp(Log, isStale: end > 0 && random.Next(4) == 0, write: () =>
        {
            using FileStream file = File.Open(Log, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
            file.Position = end;
            file.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));
        });
    }

    private void Stamp(string path, Action write, bool isStale)
    {
        DateTime before = File.GetLastWriteTimeUtc(path);
        write();
        File.SetLastWriteTimeUtc(path, isStale ? before : _now = _now.AddSeconds(1));
    }

    private Dictionary<string, long> Counted() => _estimator.GetClasses().ToDictionary(each => each.Name!, each => each.Count);
}
