namespace CvmCoverage.Formats;

/// <summary>How one file divides into records.</summary>
/// <param name="Description">For -Verbose.</param>
/// <param name="NewReader">Makes a reader that reports to the given ledger.</param>
/// <param name="Context">What the first block is read with.</param>
internal sealed record RecordFormat(
    string Description, Func<PropertyLedger, RecordReader> NewReader, object? Context = null)
{
    /// <summary>Picks where in these lines a block should end, or 0. The lines after that are its lookahead.</summary>
    public Func<ByteRange, int>? Cutter { get; init; }

    /// <summary>The longest record, its CRLF, and the byte that shows a record to be longer.</summary>
    public int MostCarried { get; init; } = RecordReader.RecordLimit + 3;

    public bool HasEvents { get; init; }

    /// <summary>A context as texts, for a checkpoint. They are part of the saved format.</summary>
    public Func<object?, string[]> SaveContext { get; init; } = _ => [];

    public Func<string[], PropertyLedger, object?> LoadContext { get; init; } = (_, _) => null;
}
