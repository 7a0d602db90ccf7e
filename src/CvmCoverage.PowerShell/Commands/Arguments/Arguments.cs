namespace CvmCoverage.Commands;

/// <summary>Checks that several cmdlets share. A validation attribute could not say what to type instead.</summary>
internal static class Arguments
{
    public static CoverageException NoEstimator(string verb) =>
        new(
            Fault.InputRequired,
            $"No estimator came down the pipeline, so there is nothing to {verb}. "
                + "Check the errors of the command before this one.");

    public static void CheckSampleSize(long size)
    {
        if (size < 1)
        {
            throw new CoverageException(
                Fault.InvalidSampleSize,
                $"-SampleSize must be 1 item or more, not {Printable.Number(size)}. "
                    + "For a share of the stream, use -TargetCoverage.");
        }
    }

    public static void CheckTargetCoverage(double coverage)
    {
        if (coverage is not (> 0 and <= 1))
        {
            throw new CoverageException(
                Fault.InvalidTargetCoverage,
                $"-TargetCoverage must be above 0 and at most 1, {Printable.NotAShare(coverage)}");
        }
    }

    public static void CheckInterval(TimeSpan? interval)
    {
        if (interval < TimeSpan.FromSeconds(1))
        {
            throw new CoverageException(
                Fault.InvalidInterval,
                $"-Interval must be a second or more, not {interval}. A bare number is ticks of 100 ns: "
                    + "type 1:00 for an hour, 0:05 for five minutes, or 1.00:00 for a day.");
        }
    }

    public static int CheckEntryVersion(int? version) => version is null or (>= 1 and <= RuleBook.LatestVersion)
        ? version ?? RuleBook.LatestVersion
        : throw new CoverageException(
            Fault.InvalidEntryVersion,
            $"-EntryVersion must be from 1 to {RuleBook.LatestVersion}, not {Printable.Number(version.Value)}. "
                + "Leave it out for the latest.");

    public static void CheckMinimumRatio(double ratio)
    {
        if (ratio is not >= 1)
        {
            throw new CoverageException(
                Fault.InvalidMinimumRatio,
                FormattableString.Invariant($"-MinimumRatio must be 1 or more, not {ratio}. It works both ways: ")
                    + "3 finds what is three times as common, or a third as common.");
        }
    }

    public static void Refuse(bool conflicts, string message)
    {
        if (conflicts)
        {
            throw new CoverageException(Fault.ConflictingParameters, message);
        }
    }

    public static byte CheckDelimiter(char delimiter) => delimiter is < '\x80' and not ('"' or '\r' or '\n' or '\0')
        ? (byte)delimiter
        : throw new CoverageException(
            Fault.InvalidDelimiter,
            $"-Delimiter must be an ASCII character other than a quote or a line end, "
                + $"not {Printable.Quote(delimiter.ToString())}. For another, pipe in Import-Csv.");
}
