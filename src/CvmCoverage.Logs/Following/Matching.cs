namespace CvmCoverage.Following;

/// <summary>
/// Gives each file the position that it goes on from, by the <see cref="Evidence"/>. No position goes to two files.
/// </summary>
internal sealed class Matching(List<Position> positions, FileReading reading)
{
    private readonly HashSet<Position> _claimed = [];

    public bool IsClaimed(Position position) => _claimed.Contains(position);

    /// <summary>Finds the known files among some. It may be asked again with more.</summary>
    public void MatchKnown(List<Probe> probes)
    {
        ILookup<ulong, Position> byPacking = positions.ToLookup(position => position.Packed);
        foreach (Probe probe in probes.Where(probe => probe.Packed != 0 && byPacking.Contains(probe.Packed)))
        {
            probe.Whole = byPacking[probe.Packed].First().Seen;
        }

        probes.RemoveAll(probe => !Try(probe, () => probe.Whole.Length >= 0));

        // Nearly every file is where it was, so those are tried first, and only the rest against each other.
        ILookup<string, Probe> byPath = probes.ToLookup(probe => probe.File.Path);
        ILookup<ulong, Probe> byNumber = probes.ToLookup(probe => probe.File.Identity.Number);
        foreach (Func<Evidence, bool> row in Evidence.SameFile)
        {
            Claim(known => byPath[known.Path], (probe, known) => Shows(row, probe, known));
            List<Probe> open = probes.FindAll(probe => probe.Position is null);
            Claim(_ => open, (probe, known) => Shows(row, probe, known));
        }

        // What was written between a copy and its truncation may have been read, so the copy is shorter.
        List<Probe> rest = probes.FindAll(probe => probe.Position is null);
        Claim(_ => rest, (probe, known) => known.Proof.Length > 0 && probe.Whole.Length < known.Seen.Length
            && probe.StartsWith(known.Proof) && RotatedNames.Follows(probe.File.Path, known.Path));

        // An empty file has only its identity, or failing that its name.
        Claim(_ => rest, (probe, known) => known is { Seen.Length: 0, IsGone: false } && IsOwnFile(probe, known));

        bool Shows(Func<Evidence, bool> row, Probe probe, Position known) =>
            known.Seen.Length > 0 && probe.StartsWith(known.Seen) && row(new Evidence(probe, known, HasOwner(known)));

        bool HasOwner(Position known) =>
            byNumber[known.Identity.Number].Any(probe => probe.File.Identity.IsSameAs(known.Identity) is not false);
    }

    /// <summary>Gives each other file that was named a position of its own, as a copy or as a new file.</summary>
    public void MatchRest(List<Probe> probes)
    {
        ILookup<Fingerprint, Position> knownCopies =
            positions.Where(known => known.IsCopy).ToLookup(known => known.Seen);
        List<Probe> named = probes.FindAll(probe => !probe.IsOptional);
        foreach (Probe probe in named.Where(probe => probe.Position is null)
            .OrderByDescending(probe => probe.File.Path.Length))
        {
            probe.Position =
                knownCopies[probe.Whole].FirstOrDefault(known => IsKnownCopy(probe, known) && _claimed.Add(known));
            probe.Position ??=
                new Position { IsCopy = probe.Whole.Length > 0 && Try(probe, () => IsCopy(probe, named)) };
        }
    }

    private static bool IsOwnFile(Probe probe, Position known) =>
        probe.File.Identity.IsSameAs(known.Identity) ?? probe.File.Path == known.Path;

    private static bool IsKnownCopy(Probe probe, Position known) => probe.File.Identity.IsSameAs(known.Identity) switch
    {
        true => !probe.IsWrittenInPlace(known),
        null when known.Change == 0 || known.Change == probe.Change => true,
        _ => probe.Packed != 0 && RotatedNames.Follows(probe.File.Path, known.Path)
            && probe.Variety >= Variety.ManyLines,
    };

    // A file that may be a copy, but cannot be shown to be one, is read with a warning.
    private bool IsCopy(Probe probe, List<Probe> named)
    {
        foreach (Probe other in named.Where(other => other != probe && other.Position is not { IsCopy: true }))
        {
            if (!other.MayStartWith(probe) || !Try(other, () => other.StartsWith(probe.Whole)))
            {
                continue;
            }

            if (Evidence.ShowsCopy(probe, other))
            {
                return true;
            }

            bool isAlike = RotatedNames.Follows(probe.File.Path, other.File.Path) || probe.Variety >= Variety.ManyLines;
            probe.Twin ??= isAlike && !RotatedNames.Follows(other.File.Path, probe.File.Path) ? other.File.Path : null;
        }

        probe.Twin ??= positions.Find(known => !IsClaimed(known) && MayGoOnFrom(probe, known))?.Path;
        return false;
    }

    private static bool MayGoOnFrom(Probe probe, Position known)
    {
        if (known.Seen.Length == 0 || !probe.StartsWith(known.Seen))
        {
            return false;
        }

        string path = probe.File.Path;
        return known.Path == path || RotatedNames.Follows(path, known.Path) || known.Proof.Length > 0;
    }

    // Files that were there at the last run come first, and then the longest known content.
    private void Claim(Func<Position, IEnumerable<Probe>> candidates, Func<Probe, Position, bool> isHeir)
    {
        Position[] open = [.. positions.Where(known => !known.IsCopy && !IsClaimed(known))];
        foreach (Position known in open.OrderBy(known => known.IsGone).ThenByDescending(known => known.Seen.Length))
        {
            if (candidates(known)
                .FirstOrDefault(probe => probe.Position is null && Try(probe, () => isHeir(probe, known))) is { } heir)
            {
                heir.Position = known;
                _claimed.Add(known);
            }
        }
    }

    // A file that is being packed or moved just now is met again by the next run.
    private bool Try(Probe probe, Func<bool> test)
    {
        bool holds = false;
        reading.Attempt(probe.File.Path, "", () =>
        {
            try
            {
                holds = test();
            }
            catch (Exception error) when (error is FileNotFoundException
                || (error is CoverageException && (probe.IsOptional || probe.IsFresh)))
            {
                holds = false;
            }
        });
        probe.Rest();
        return holds;
    }
}
