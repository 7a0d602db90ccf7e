namespace CvmCoverage.Formats;

/// <summary>Checkpoints hold these numbers.</summary>
internal enum FormatKind
{
    Unknown = 0,
    Lines = 1,
    Entries = 2,
    Logfmt = 3,
    Json = 4,
    WrappedJson = 5,
    Csv = 6,
    W3C = 7,
    EventXml = 8,
    Evtx = 9,
}

/// <summary>How one file divides into records.</summary>
/// <param name="Description">For -Verbose.</param>
/// <param name="NewReader">Makes a reader that reports to the given ledger.</param>
/// <param name="Context">What the first block is read with.</param>
internal sealed record RecordFormat(
    FormatKind Kind,
    string Description, Func<PropertyLedger, Origin, RecordReader> NewReader, object? Context = null)
{
    /// <summary>Picks where in these lines a block should end, or 0. The lines after that are its lookahead.</summary>
    public Func<ByteRange, int>? Cutter { get; init; }

    /// <summary>The longest record, its CRLF, and the byte that shows a record to be longer.</summary>
    public int MostCarried { get; init; } = RecordReader.RecordLimit + 3;

    public bool HasEvents => Kind is FormatKind.EventXml or FormatKind.Evtx;

    /// <summary>A context as texts, for a checkpoint. They are part of the saved format.</summary>
    public Func<object?, string[]> SaveContext { get; init; } = _ => [];

    public Func<string[], PropertyLedger, object?> LoadContext { get; init; } = (_, _) => null;
}
