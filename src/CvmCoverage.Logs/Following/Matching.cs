namespace CvmCoverage.Following;

/// <summary>Gives each file the position that its content goes on from. No position goes to two files.</summary>
internal sealed class Matching(List<Position> positions, FileReading reading)
{
    private readonly HashSet<Position> _claimed = [];

    public bool IsClaimed(Position position) => _claimed.Contains(position);

    /// <summary>Returns the files that have a position now. A new file gets a new one.</summary>
    public List<Probe> Match(List<Probe> probes)
    {
        ILookup<string, Position> byPath = positions.ToLookup(position => position.Path);
        ILookup<ulong, Position> byPacking = positions.ToLookup(position => position.Packed);
        foreach (Probe probe in probes.Where(probe => probe.Packed != 0 && byPacking.Contains(probe.Packed)))
        {
            probe.Whole = byPacking[probe.Packed].First().Seen;
        }

        List<Probe> named = probes.FindAll(probe => !probe.IsOptional && Try(probe, () => probe.Whole.Length > 0));
        named.ForEach(
            probe => Claim(probe, byPath[probe.File.Path].Where(known => !known.IsCopy && known.Seen == probe.Whole)));

        HashSet<Probe> copies = [];
        foreach (Probe probe in named.Where(probe => probe.Position is null)
            .OrderByDescending(probe => probe.File.Path.Length))
        {
            if (named.Exists(other => !copies.Contains(other) && Try(other, () => Copies.IsCopy(probe, other))))
            {
                copies.Add(probe);
            }
        }

        ILookup<Fingerprint, Position> byContent = positions.ToLookup(position => position.Seen);
        List<Probe> originals = named.FindAll(probe => probe.Position is null && !copies.Contains(probe));
        originals.ForEach(probe => Claim(probe, byContent[probe.Whole].Where(known => !known.IsCopy)));
        ClaimByStart(originals, known => known.Seen);
        ClaimByStart(probes.FindAll(probe => probe.IsOptional), known => known.Seen);

        // What was written between a copy and its truncation may have been read, so the copy is shorter than the
        // position.
        ClaimByStart(originals, known => known.Proof);
        foreach (Probe probe in named.Where(probe => probe.Position is null))
        {
            Claim(probe, byContent[probe.Whole].Where(known => known.IsCopy));
            Claim(probe, [new Position { IsCopy = copies.Contains(probe) }]);
        }

        return probes.FindAll(probe => probe.Position is not null);
    }

    private void Claim(Probe probe, IEnumerable<Position> candidates)
    {
        if (probe.Position is null && candidates.FirstOrDefault(known => !_claimed.Contains(known)) is { } position)
        {
            _claimed.Add(probe.Position = position);
        }
    }

    // The longest known content first, and of files that both have it, the one that still has its name.
    private void ClaimByStart(List<Probe> probes, Func<Position, Fingerprint> content)
    {
        Position[] open = [.. positions.Where(known => !known.IsCopy && !_claimed.Contains(known))];
        foreach (Position known in open.OrderByDescending(known => content(known).Length))
        {
            bool isByProof = content(known) != known.Seen;
            Probe? heir = probes
                .Where(probe => probe.Position is null && !(isByProof && !IsShorterCopy(probe, known)))
                .OrderBy(probe => probe.File.Path != known.Path)
                .FirstOrDefault(probe => Try(probe, () => probe.StartsWith(content(known))));
            if (heir is not null)
            {
                Claim(heir, [known]);
            }
        }
    }

    private static bool IsShorterCopy(Probe probe, Position known) =>
        probe.File.Path != known.Path && probe.Whole.Length < known.Seen.Length;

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
                || (error is CoverageException && (probe.IsOptional || Follower.IsFresh(probe.File))))
            {
                holds = false;
            }
        });
        probe.Rest();
        return holds;
    }
}
