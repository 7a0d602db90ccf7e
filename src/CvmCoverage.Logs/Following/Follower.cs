namespace CvmCoverage.Following;

/// <summary>Reads what no earlier run has read of some files, and moves their positions on.</summary>
internal sealed class Follower(Progress progress, FileReading reading)
{
    /// <summary>How many positions are kept of files that are gone, in case they come back.</summary>
    public const int MostGone = 64;

    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(1);

    /// <summary>Some file of the last run had an entry or a line that may be whole once it has been quiet.</summary>
    public bool IsWaiting { get; private set; }

    public static bool IsFresh(InputFile file) => DateTime.UtcNow - file.LastChange < QuietTime;

    /// <param name="optional">Files that are read only if they are known ones under a new name.</param>
    public void Run(IEnumerable<string> paths, IEnumerable<string>? optional = null)
    {
        List<DiskFile> disks = [];
        try
        {
            List<Probe> probes =
                [.. Look(paths, disks, isOptional: false), .. Look(optional ?? [], disks, isOptional: true)];
            var matching = new Matching(progress.Files, reading);
            List<Probe> matched = matching.Match(probes);
            Forget(matching, probes);
            IsWaiting = false;

            // The oldest first, so that items come in the order in which they were written.
            foreach (Probe probe in matched.OrderBy(probe => probe.File.LastChange)
                .ThenByDescending(probe => probe.File.Path.Length))
            {
                Read(probe, probe.Position!);
                probe.Rest();
            }
        }
        finally
        {
            disks.ForEach(disk => disk.Dispose());
        }
    }

    private List<Probe> Look(IEnumerable<string> paths, List<DiskFile> disks, bool isOptional)
    {
        List<Probe> probes = [];
        HashSet<string> seen = [];
        foreach (string path in paths.Where(path => seen.Add(Links.FinalTarget(path))))
        {
            reading.Attempt(path, "", () =>
            {
                try
                {
                    var disk = new DiskFile(path, reading.Road.Stop);
                    disks.Add(disk);
                    foreach (InputFile file in disk.IsPipe
                        ? throw Progress.NoPosition("A named pipe")
                        : disk.Contents())
                    {
                        reading.Attempt(
                            file.Path, "", () => probes.Add(new Probe(disk, file) { IsOptional = isOptional }));
                    }

                    disk.Rest();
                    reading.HasRead = true;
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

    // A position whose file is merely not among this run's is kept for as long as that file is there.
    private void Forget(Matching matching, List<Probe> probes)
    {
        ILookup<string, Probe> byPath = probes.ToLookup(probe => probe.File.Path);
        foreach (Position known in progress.Files.Where(known => !matching.IsClaimed(known) && !known.IsGone).ToList())
        {
            Probe? heir = byPath[known.Path].FirstOrDefault();
            bool isFolderAway = heir is null && !Directory.Exists(Path.GetDirectoryName(known.Path));
            if (heir is null
                && (File.Exists(known.Path)
                    || (isFolderAway && DateTime.UtcNow.Ticks - known.Since < 30 * TimeSpan.TicksPerDay)))
            {
                continue;
            }

            if (heir is { IsOptional: false, Packed: 0, Position: null or { Seen.Length: 0 } }
                && known is { IsCopy: false, HasEvents: false })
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
    }

    private void Read(Probe probe, Position position)
    {
        if (position.Path.Length == 0)
        {
            progress.Files.Add(position);
        }

        bool isSame = position.Seen == probe.Whole;
        position.Path = probe.File.Path;
        position.Packed = probe.Packed;
        position.IsGone = false;
        if (!isSame)
        {
            position.Seen = probe.Whole;
            position.Since = DateTime.UtcNow.Ticks;
            position.IsFinished = position.IsCopy;
            if (position.Proof.Length == 0 && probe.IsUnique)
            {
                position.Proof = probe.Whole;
            }
        }

        if (!position.IsFinished)
        {
            bool isQuiet = !IsFresh(probe.File) || DateTime.UtcNow.Ticks - position.Since >= QuietTime.Ticks;
            ReadOn(probe, position, isQuiet);
            IsWaiting |= !position.IsFinished && !isQuiet;
        }
    }

    private void ReadOn(Probe probe, Position position, bool isQuiet)
    {
        if (!IsIntact(probe))
        {
            return;
        }

        bool isIntact = true;
        RecordFile? file = reading.Read(probe.File, Open, prepare: opened => Resume(opened, position));
        reading.Road.Gate = null;
        if (file is null)
        {
            return;
        }

        if (file.IsTorn)
        {
            throw new CoverageException(
                Fault.MalformedRecord,
                $"{Printable.Quote(position.Path)} could not be read on, so the checkpoint stays as it was. Repair the "
                    + "file, or leave it out.");
        }

        position.IsFinished = file.IsDone && isIntact && file.Bookmark.IsBetweenRecords;
        position.Format = file.Format.Kind;
        if (file.Source is TextSource text && file.Bookmark.Position > 0)
        {
            position.Mark = text.MarkAt(file.Bookmark.Position);
            position.Context = file.Format.SaveContext(file.Bookmark.Context);
            position.Line = file.Bookmark.Line;
            position.Times = file.Bookmark.Times;
        }

        if (progress.Events.Settle() is { } gap)
        {
            reading.Warn(position.Path, gap);
        }

        // Only what the probe saw is read, and only while the file still has it.
        FileBytes Open(Func<long, int, int> watch) => probe.Packed != 0 ? probe.File.Open(watch) : probe.File.Open(
            (at, count) => (isIntact = isIntact && IsIntact(probe))
                ? watch(at, (int)Math.Max(0, Math.Min(count, probe.Whole.Length - at)))
                : 0,
            mayGrow: true,
            isQuiet);
    }

    private static bool IsIntact(Probe probe)
    {
        try
        {
            return probe.IsIntact();
        }
        catch (Exception error) when (FileFaults.IsRefusal(error))
        {
            return false;
        }
    }

    private void Resume(RecordFile file, Position position)
    {
        reading.Road.Gate = file.Format.HasEvents ? progress.Events.IsNew : null;
        if (file.Source is not TextSource text || position.Mark == default)
        {
            return;
        }

        text.MoveTo(position.Mark);
        file.Bookmark.Line = position.Line;
        file.Bookmark.Times = position.Times;
        if (position.Format == file.Format.Kind)
        {
            file.Bookmark.Context = file.Format.LoadContext(position.Context, file.Wanted);
        }
    }
}
