namespace CvmCoverage.Reading;

/// <summary>How one file divides into records.</summary>
/// <param name="Description">For -Verbose.</param>
/// <param name="NewReader">Makes a reader that reports to the given ledger.</param>
/// <param name="Context">What the first block is read with.</param>
internal sealed record RecordFormat(
    string Description, Func<PropertyLedger, RecordReader> NewReader, object? Context = null);
