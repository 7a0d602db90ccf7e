using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>A table's column names, and where the wanted ones are among them.</summary>
internal sealed class Columns
{
    private readonly int[] _indexes;

    public Columns(string[] names, PropertyLedger wanted)
    {
        Names = names;
        _indexes = Array.ConvertAll(wanted.Slots, name => Search(name.Text, mayRepeat: name.IsHolder));
    }

    public string[] Names { get; }

    /// <summary>What is compared of a name.</summary>
    public static string Key(string name) => FormC.Normalize(name.Trim());

    public static bool Matches(string column, string name) =>
        Key(column).Equals(Key(name), StringComparison.OrdinalIgnoreCase);

    /// <summary>The name's column, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public int IndexOf(FieldName name) => _indexes[name.Slot];

    /// <summary>The name is no column's, and can mean nothing else either.</summary>
    public bool Lacks(FieldName name, bool areEntries) =>
        IndexOf(name) < 0 && name.Holders.All(holder => IndexOf(holder) < 0)
        && name.OfFile == FileProperty.None
        && !(areEntries && (name.OfEntry != EntryProperty.None || name.Derived != DerivedProperty.None));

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

    /// <summary>A header shows what is there, even with no row under it.</summary>
    public void Report(PropertyLedger ledger, bool areEntries)
    {
        for (int position = 0; position < ledger.Fields.Length; position++)
        {
            if (ledger.Fields[position] is not { } name)
            {
                continue;
            }

            if (IndexOf(name) >= 0)
            {
                ledger.Found(position);
            }
            else if (Lacks(name, areEntries) && ledger.Lacks(position))
            {
                ledger.Offer(Names);
            }
        }
    }

    public List<KeyValuePair<string, object?>> Pair(string?[] values) =>
        [.. Names.Select((name, index) => new KeyValuePair<string, object?>(name, values.ElementAtOrDefault(index)))];

    private int Search(string name, bool mayRepeat)
    {
        int index = Array.FindIndex(Names, column => Matches(column, name));
        if (!mayRepeat && index != Array.FindLastIndex(Names, column => Matches(column, name)))
        {
            throw new CoverageException(
                Fault.AmbiguousProperty,
                $"More than one column is named {Printable.Quote(name)}. Rename the others in the header.");
        }

        return index;
    }
}
