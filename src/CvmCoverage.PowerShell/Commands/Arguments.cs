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

    public static byte CheckDelimiter(char delimiter) => delimiter is < '\x80' and not ('"' or '\r' or '\n' or '\0')
        ? (byte)delimiter
        : throw new CoverageException(
            Fault.InvalidDelimiter,
            $"-Delimiter must be an ASCII character other than a quote or a line end, "
                + $"not {Printable.Quote(delimiter.ToString())}. For another, pipe in Import-Csv.");
}
