using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>A table's column names, and where the wanted ones are among them.</summary>
internal sealed class Columns
{
    private readonly int[] _indexes;

    public Columns(string[] names, IReadOnlyList<string?> wanted)
    {
        Names = names;
        _indexes = [.. wanted.Select(name => name is null ? -1 : IndexOf(name))];
    }

    public string[] Names { get; }

    public static bool Matches(string column, string name) =>
        FormC.Normalize(column.Trim()).Equals(FormC.Normalize(name.Trim()), StringComparison.OrdinalIgnoreCase);

    /// <summary>The column of the wanted name at this position, or -1.</summary>
    public int IndexAt(int position) => _indexes[position];

    /// <summary>Why the record does not fit these columns, or null. Empty fields beyond the last column do no harm.</summary>
    public string? Misfit(FieldSplitter record) => record.Problem
        ?? ((record.Count < Names.Length && record.FilledCount > 0) || record.FilledCount > Names.Length
            ? $"it has {Printable.Count(record.Count, "field")}, where the header has {Printable.Number(Names.Length)}"
            : null);

    public void Report(PropertyLedger ledger)
    {
        for (int position = 0; position < _indexes.Length; position++)
        {
            if (_indexes[position] >= 0)
            {
                ledger.Found(position);
            }
            else
            {
                ledger.Offer(Names);
            }
        }
    }

    public List<KeyValuePair<string, object?>> Pair(string?[] values) =>
        [.. Names.Select((name, index) => new KeyValuePair<string, object?>(name, index < values.Length ? values[index] : null))];

    private int IndexOf(string name)
    {
        int index = Array.FindIndex(Names, column => Matches(column, name));
        return index == Array.FindLastIndex(Names, column => Matches(column, name))
            ? index
            : throw new CoverageException(Fault.AmbiguousProperty, $"More than one column is named {Printable.Quote(name)}. Rename the others in the header.");
    }
}
