namespace CvmCoverage.Files;

/// <summary>What can be wrong with a record without ending the reading of its file.</summary>
internal enum Finding
{
    Malformed,
    Ragged,
    StrayQuote,
    Damaged,
    WrongChecksum,
    Cut,
}

/// <summary>Counts what was wrong, and keeps the first of each kind, so that a file gets one message for all.</summary>
internal sealed class Findings
{
    // In a block's findings a place is an offset, and in a file's it is a line.
    private readonly (long Count, long Place, string Reason)[] _tallies = new (long, long, string)[6];

    /// <summary>Some record was not valid UTF-8.</summary>
    public bool HasInvalidText { get; set; }

    /// <summary>The events that a damaged log is known to have had.</summary>
    public long LostEvents { get; set; }

    public bool Has(Finding finding) => _tallies[(int)finding].Count > 0;

    public void Add(Finding finding, int offset, string reason)
    {
        ref (long Count, long Place, string Reason) tally = ref _tallies[(int)finding];
        tally = tally.Count == 0 ? (1, offset, reason) : tally with { Count = tally.Count + 1 };
    }

    public void Clear()
    {
        Array.Clear(_tallies, 0, _tallies.Length);
        HasInvalidText = false;
        LostEvents = 0;
    }

    /// <summary>Adds the findings of the file's next block.</summary>
    public void Absorb(Findings found, Block block)
    {
        HasInvalidText |= found.HasInvalidText;
        LostEvents += found.LostEvents;
        for (int kind = 0; kind < _tallies.Length; kind++)
        {
            (long count, long offset, string reason) = found._tallies[kind];
            if (count > 0 && _tallies[kind].Count == 0)
            {
                _tallies[kind] = (0, block.LineAt((int)offset), reason);
            }

            _tallies[kind].Count += count;
        }
    }

    /// <summary>One warning for all that was read, but may not be what its writer meant.</summary>
    public string? Warning()
    {
        string?[] sentences =
        [
            Describe(Finding.Ragged, "Counted", "row", " of the wrong width by position"),
            Describe(Finding.StrayQuote, "Read a stray quote as text in", "row", ""),
            Has(Finding.WrongChecksum) ? ChecksumWarning() : null,
            Describe(Finding.Cut, "Cut", "long entry", " at 16 MiB") is { } cut
                ? cut.Replace("entrys", "entries")
                    + " If that is several entries, say where they start with -EntryStart."
                : null,
        ];
        string warning = string.Join(" ", sentences.OfType<string>());
        if (Has(Finding.Ragged))
        {
            return warning + " Check -Delimiter, and that the wanted column comes before any with a delimiter in it.";
        }

        return warning.Length > 0 ? warning : null;
    }

    /// <summary>One error for all that could not be read.</summary>
    public CoverageException? Error()
    {
        if (Describe(Finding.Malformed, "Skipped", "malformed record", "") is { } skipped)
        {
            return new(Fault.MalformedRecord, $"{skipped} Repair the file, or check -Format and -Delimiter.");
        }

        (long count, _, string reason) = _tallies[(int)Finding.Damaged];
        string where = count > 1 ? $" in {Printable.Number(count)} places. In the first," : ":";
        string lost = LostEvents > 0 ? $"That lost {Printable.Count(LostEvents, "event")}. " : "";
        return count == 0 ? null : new(
            Fault.DamagedEventLog,
            $"The event log is damaged{where} {reason}. {lost}The events that are whole were counted. "
                + "Export the log again with wevtutil epl.");
    }

    private string ChecksumWarning()
    {
        (long count, _, string reason) = _tallies[(int)Finding.WrongChecksum];
        string others = count > 1 ? $", and {Printable.Number(count - 1)} more after it" : "";
        return $"The checksum of {reason} is wrong{others}. The events were read, but may have been changed.";
    }

    private string? Describe(Finding finding, string verb, string noun, string manner)
    {
        (long count, long line, string reason) = _tallies[(int)finding];
        string records = count == 1 ? $"a {noun}{manner}" : $"{Printable.Count(count, noun)}{manner}, the first";
        string cause = reason is { Length: > 0 } ? $": {reason}" : "";
        return count == 0 ? null : $"{verb} {records} on line {Printable.Number(line)}{cause}.";
    }
}
