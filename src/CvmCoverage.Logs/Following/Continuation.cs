namespace CvmCoverage.Following;

/// <summary>Reads one file on from its position, and moves that past what was really read.</summary>
internal sealed class Continuation(Probe probe, Position position, KnownEvents events, FileReading reading)
{
    private bool _isIntact = true;

    /// <summary>Returns true if the file has an entry or a line that may be whole once it has been quiet.</summary>
    public bool Read()
    {
        if (!IsIntact())
        {
            return false;
        }

        WarnOfChange();
        Note();

        // Windows may leave the time of a file that is open as it was, so a file that has grown is never at rest.
        bool isQuiet = !probe.IsFresh || !Probe.IsRecent(position.Since);
        for (bool goesOn = !position.IsFinished; goesOn;)
        {
            goesOn = ReadOn(isQuiet, isClosed: !probe.HasLineEnd && IsClosed());
        }

        if (probe.Twin is { } twin && position is { IsCopy: false, HasEvents: false })
        {
            string other = twin == probe.File.Path ? "it had before" : $"{Printable.Quote(twin)} has had";
            Warn($"The file has lines that {other}, and nothing shows whether they are the same ones. They were read "
                + "as new, so they may be counted twice. Keep copies out of the path, or have the log write times.");
        }

        return !position.IsFinished && !isQuiet;
    }

    private void WarnOfChange()
    {
        if (probe.IsWrittenInPlace(position) && position is { HasEvents: false, IsCopy: false, Seen.Length: > 0 }
            && probe.File.Identity.IsSameAs(position.Identity) is not false && probe.File.Path == position.Path)
        {
            Warn("The file was written to, but has not grown. If it is a circular log, its new lines were missed: read "
                + "such a log whole, without -Checkpoint and -Wait.");
        }

        if (position.EndsInLine && probe.Whole.Length > position.Seen.Length)
        {
            position.EndsInLine = false;
            Warn("The file has grown after its last line, which had no end, was read. Any rest of that line is one of "
                + "its own.");
        }
    }

    private void Note()
    {
        bool isSame = position.Seen == probe.Whole;
        position.Path = probe.File.Path;
        position.Packed = probe.Packed;
        position.Identity = probe.File.Identity;
        position.Change = probe.Change;
        position.IsGone = false;
        if (!isSame)
        {
            position.Seen = probe.Whole;
            position.Since = DateTime.UtcNow.Ticks;
            position.IsFinished = position.IsCopy || probe.Whole.Length == 0;
            if (position.Proof.Length == 0 && probe.Variety >= Variety.ManyLines)
            {
                position.Proof = probe.Whole;
            }
        }
    }

    // Nobody is going to end its last line.
    private bool IsClosed()
    {
        TimeSpan age = DateTime.UtcNow - probe.File.LastChange!.Value;
        TimeSpan watched = DateTime.UtcNow - new DateTime(position.Since);
        return (RotatedNames.IsRotated(probe.File.Path) && age.TotalMinutes >= 1)
            || (age.TotalDays >= 1 && watched.TotalSeconds >= 1)
            || (age.TotalHours >= 1 && watched.TotalHours >= 1);
    }

    // Returns true if it has met a line that is too long, after which there may be more.
    private bool ReadOn(bool isQuiet, bool isClosed)
    {
        RecordFile? file = reading.Read(probe.File, Open, prepare: Resume);
        reading.Road.Gate = null;
        if (file is null)
        {
            return false;
        }

        if (file.IsTorn)
        {
            throw new CoverageException(
                Fault.MalformedRecord,
                $"{Printable.Quote(position.Path)} could not be read on, so the checkpoint stays as it was. Repair the "
                    + "file, or leave it out.");
        }

        position.IsFinished = file.IsDone && _isIntact && file.Bookmark.IsBetweenRecords;
        position.EndsInLine = isClosed && position.IsFinished;
        position.Format = file.Format.Kind;
        bool isTooLong = !file.IsDone && reading.LastFault == Fault.RecordTooLong;
        if (file.Source is TextSource text && (file.Bookmark.Position > 0 || isTooLong))
        {
            position.Mark = text.MarkAt(file.Bookmark.Position);
            position.Context = file.Format.SaveContext(file.Bookmark.Context);
            position.Line = file.Bookmark.Line;
            position.Times = file.Bookmark.Times;
            position.SkipsLine = isTooLong;
        }

        if (events.Settle() is { } gap)
        {
            Warn(gap);
        }

        return isTooLong && position.SkipsLine;

        // Only what the probe saw is read, and only while the file still has it.
        FileBytes Open(Func<long, int, int> watch) => probe.Packed != 0 ? probe.File.Open(watch) : probe.File.Open(
            (at, count) => IsIntact() ? watch(at, (int)Math.Max(0, Math.Min(count, probe.Whole.Length - at))) : 0,
            mayGrow: !isClosed,
            isQuiet);
    }

    private bool IsIntact()
    {
        try
        {
            return _isIntact = _isIntact && probe.IsIntact();
        }
        catch (Exception error) when (FileFaults.IsRefusal(error))
        {
            return _isIntact = false;
        }
    }

    private void Resume(RecordFile file)
    {
        reading.Road.Gate = file.Format.HasEvents ? events.IsNew : null;
        if (file.Source is not TextSource text || position.Mark == default)
        {
            return;
        }

        text.MoveTo(position.Mark, skipsLine: position.SkipsLine);
        file.Bookmark.Line = position.Line + (position.SkipsLine ? 1 : 0);
        file.Bookmark.Times = position.Times;
        if (position.Format == file.Format.Kind)
        {
            file.Bookmark.Context = file.Format.LoadContext(position.Context, file.Wanted);
        }
    }

    private void Warn(string warning) => reading.Warn(probe.File.Path, warning);
}
