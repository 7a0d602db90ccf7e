using System.Runtime.CompilerServices;

namespace CvmCoverage.Reading;

/// <summary>
/// Rows whose fields are known by their position. A row of the wrong width is read as Import-Csv would.
/// </summary>
internal abstract class TableReader(PropertyLedger wanted) : FieldReader(wanted)
{
    protected bool Accept(FieldSplitter fields, Columns columns, ReadOnlySpan<byte> row) =>
        fields.Count == columns.Names.Length || AcceptOtherWidth(fields, columns, row);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool AcceptOtherWidth(FieldSplitter fields, Columns columns, ReadOnlySpan<byte> row)
    {
        if (fields.Count > FieldSplitter.FieldLimit)
        {
            return Reject($"it has more than {Printable.Number(FieldSplitter.FieldLimit)} fields");
        }

        if (!columns.Fit(fields, row))
        {
            Note(Finding.Ragged, Findings.Has(Finding.Ragged) ? "" : columns.Misfit(fields));
        }

        return true;
    }
}
