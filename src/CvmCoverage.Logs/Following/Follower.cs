namespace CvmCoverage.Following;

/// <summary>Reads what no earlier run has read of some files, and keeps the list of their positions.</summary>
internal sealed class Follower(Progress progress, FileReading reading)
{
    /// <summary>How many positions are kept of files that are gone, in case they come back.</summary>
    public const int MostGone = 64;

    // A process may have only so many files open.
    private const int MostHeld = 200;

    private readonly List<DiskFile> _disks = [];
    private readonly HashSet<object> _looked = [];

    /// <summary>Some file of the last run had an entry or a line that may be whole once it has been quiet.</summary>
    public bool IsWaiting { get; private set; }

    /// <summary>Where the last run found its files.</summary>
    public string[] Found { get; private set; } = [];

    /// <summary>Gives the files among which to look for one that is no longer under its name.</summary>
    public Func<string, IEnumerable<string>> Search { get; set; } = _ => [];

    /// <summary>Returns false if every file was as it had been.</summary>
    /// <param name="optional">Files that are read only if they are known ones under a new name.</param>
    public bool Run(IEnumerable<string> paths, IEnumerable<string>? optional = null)
    {
        try
        {
            List<Probe> probes = [.. Look(paths, isOptional: false), .. Look(optional ?? [], isOptional: true)];
            var matching = new Matching(progress.Files, reading);
            matching.MatchKnown(probes);
            IEnumerable<Position> lost = progress.Files.Where(known => !known.IsGone && !matching.IsClaimed(known));
            if (Look(lost.SelectMany(known => Search(known.Path)), isOptional: true) is [_, ..] more)
            {
                matching.MatchKnown(more);
                probes.AddRange(more);
            }

            matching.MatchRest(probes);
            bool hasForgotten = Forget(matching, probes);
            return Read(probes.FindAll(probe => probe.Position is not null)) || hasForgotten;
        }
        finally
        {
            _disks.ForEach(disk => disk.Dispose());
            _disks.Clear();
            _looked.Clear();
        }
    }

    private List<Probe> Look(IEnumerable<string> paths, bool isOptional)
    {
        List<Probe> probes = [];
        foreach (string path in paths.Where(path => _looked.Add(Links.FinalTarget(path))))
        {
            reading.Attempt(path, "", () =>
            {
                try
                {
                    Look(path, isOptional, probes);
                }
                catch (Exception error) when (error is FileNotFoundException
                    || (isOptional && FileFaults.OfReading(error) is not null))
                {
                    // It was rotated away since it was listed, or it is not ours to read.
                }
            });
        }

        return probes;
    }

    private void Look(string path, bool isOptional, List<Probe> probes)
    {
        var disk = new DiskFile(path, reading.Road.Stop);
        _disks.Add(disk);
        bool isHeld = _disks.Count <= MostHeld;

        // A file that is renamed while the others are opened may be met twice.
        bool isMet = disk.Identity.IsSameAs(disk.Identity) is true && !_looked.Add(disk.Identity);
        foreach (InputFile file in disk.IsPipe ? throw Progress.NoPosition("A named pipe") : isMet
            ? []
            : disk.Contents())
        {
            reading.Attempt(
                file.Path, "", () => probes.Add(new Probe(disk, file) { IsOptional = isOptional, IsHeld = isHeld }));
        }

        if (!isHeld)
        {
            disk.Rest();
        }

        reading.HasRead = true;
    }

    // The oldest first, so that items come in the order in which they were written.
    private bool Read(List<Probe> matched)
    {
        bool hasChanged = false;
        IsWaiting = false;
        Found = [.. matched.Select(probe => probe.File.Path)];
        foreach (Probe probe in matched.OrderBy(probe => probe.Change)
            .ThenByDescending(probe => probe.File.Path.Length))
        {
            Position position = probe.Position!;
            bool isNew = position.Path.Length == 0;
            hasChanged |= isNew || !position.IsFinished || position.Seen != probe.Whole
                || position.Path != probe.File.Path;
            IsWaiting |= new Continuation(probe, position, progress.Events, reading).Read();
            if (isNew && position.Path.Length > 0)
            {
                progress.Files.Add(position);
            }

            probe.Rest();
        }

        return hasChanged;
    }

    // A position whose file is merely not among this run's is kept for as long as that file is there.
    private bool Forget(Matching matching, List<Probe> probes)
    {
        ILookup<string, Probe> byPath = probes.ToLookup(probe => probe.File.Path);
        List<Position> gone = progress.Files.FindAll(
            known => !matching.IsClaimed(known) && !known.IsGone
                && (byPath.Contains(known.Path) || !MayBeThere(known)));
        foreach (Position known in gone)
        {
            bool isReplaced = byPath[known.Path]
                .FirstOrDefault() is { IsOptional: false, Packed: 0, Twin: null, Position: null or { Seen.Length: 0 } };
            if (isReplaced && known is { IsCopy: false, HasEvents: false, Seen.Length: > 0 })
            {
                reading.Warn(
                    known.Path,
                    "The file was cut short or replaced, and no other has what it held, so it is read from its start. "
                        + "What was written just before may have been missed. If it is rotated, name the old files "
                        + "too, as in app.log*.");
            }

            known.IsGone = true;
            progress.Files.Remove(known);
            progress.Files.Add(known);
        }

        HashSet<Position> oldest =
            [.. progress.Files.Where(known => known.IsGone && !matching.IsClaimed(known)).Reverse().Skip(MostGone)];
        progress.Files.RemoveAll(oldest.Contains);
        return gone.Count > 0;
    }

    private static bool MayBeThere(Position known) => File.Exists(known.Path)
        || (!Directory.Exists(Path.GetDirectoryName(known.Path))
            && DateTime.UtcNow.Ticks - known.Since < 30 * TimeSpan.TicksPerDay);
}
