namespace CvmCoverage.Reading;

/// <summary>Divides text into records. <see cref="Read"/> only finds the next one; looking at it is a second step.</summary>
internal abstract class RecordReader
{
    private long _malformedCount;
    private string? _firstMalformed;

    /// <summary>The line on which the current record starts.</summary>
    public abstract long LineNumber { get; }

    /// <summary>One error for all the malformed records that were looked at, if there were any.</summary>
    public CoverageException? Malformed => _malformedCount == 0 ? null : new(
        Fault.MalformedRecord,
        (_malformedCount == 1 ? "Skipped a malformed record" : $"Skipped {Printable.Number(_malformedCount)} malformed records, the first")
            + $" on {_firstMalformed}. Repair the file, or check -Format and -Delimiter.");

    public abstract bool Read();

    /// <summary>Moves past records without looking at them, and returns how many there were: fewer only at the end.</summary>
    public virtual long Skip(long count)
    {
        long skipped = 0;
        while (skipped < count && Read())
        {
            skipped++;
        }

        return skipped;
    }

    /// <summary>Decodes the current record to the text of its class, or returns false if it is malformed.</summary>
    public abstract bool TryDecode(out ReadOnlySpan<byte> text);

    /// <summary>The decoded record: a string, or a list of named values, which may be such lists or arrays in turn.</summary>
    public abstract object ToObject();

    protected static CoverageException TooLong(long line, string advice) =>
        new(Fault.RecordTooLong, $"The record on line {Printable.Number(line)} is over the limit of 16 MiB. {advice}");

    protected bool Reject(string reason)
    {
        _malformedCount++;
        _firstMalformed ??= $"line {Printable.Number(LineNumber)}: {reason}";
        return false;
    }
}
