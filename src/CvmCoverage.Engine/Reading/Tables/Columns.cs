using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>A table's column names, and where the wanted ones are among them.</summary>
internal sealed class Columns
{
    private readonly int[] _indexes;

    public Columns(string[] names, IReadOnlyList<string?> wanted)
    {
        Names = names;
        _indexes = new int[wanted.Count];
        for (int position = 0; position < wanted.Count; position++)
        {
            _indexes[position] = wanted[position] is { } name ? IndexOf(name) : -1;
        }
    }

    public string[] Names { get; }

    /// <summary>What is compared of a name.</summary>
    public static string Key(string name) => FormC.Normalize(name.Trim());

    public static bool Matches(string column, string name) =>
        Key(column).Equals(Key(name), StringComparison.OrdinalIgnoreCase);

    /// <summary>The column of the wanted name at this position, or -1.</summary>
    public int IndexAt(int position) => _indexes[position];

    /// <summary>Empty fields beyond the last column do no harm, and nor does a row of nothing else.</summary>
    public bool Fit(FieldSplitter fields, ReadOnlySpan<byte> row)
    {
        if (fields.Count == Names.Length)
        {
            return true;
        }

        int filled = fields.FilledCount(row);
        return fields.Count < Names.Length ? filled == 0 : filled <= Names.Length;
    }

    public string Misfit(FieldSplitter fields) =>
        $"it has {Printable.Count(fields.Count, "field")}, where the header has {Printable.Number(Names.Length)}";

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
        [.. Names.Select((name, index) => new KeyValuePair<string, object?>(name, values.ElementAtOrDefault(index)))];

    private int IndexOf(string name)
    {
        int index = Array.FindIndex(Names, column => Matches(column, name));
        if (index != Array.FindLastIndex(Names, column => Matches(column, name)))
        {
            throw new CoverageException(
                Fault.AmbiguousProperty,
                $"More than one column is named {Printable.Quote(name)}. Rename the others in the header.");
        }

        return index;
    }
}
