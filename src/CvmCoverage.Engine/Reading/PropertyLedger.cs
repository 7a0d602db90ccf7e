using System.Text;

namespace CvmCoverage.Reading;

/// <summary>Remembers which wanted properties any record has had, so that a misspelt one is an error.</summary>
/// <param name="names">The wanted names by position; null where the selector is not a name.</param>
internal sealed class PropertyLedger(IReadOnlyList<string?> names)
{
    private readonly bool[] _found = new bool[names.Count];
    private string[]? _offered;

    public IReadOnlyList<string?> Names => names;

    /// <summary>True until <see cref="Offer"/> is called: only one record's names are listed in the error.</summary>
    public bool WantsOffer => _offered is null;

    /// <summary>The names that no record has had, once at least one record has lacked them.</summary>
    public string[] Missing => WantsOffer ? [] : [.. names.Where((_, position) => !_found[position]).OfType<string>()];

    public byte[]?[] Utf8Names() => [.. names.Select(name => name is null ? null : Encoding.UTF8.GetBytes(name))];

    public void Found(int position) => _found[position] = true;

    /// <summary>Takes the names of a record that lacks a wanted one.</summary>
    public void Offer(IEnumerable<string> present) => _offered ??= [.. present];

    public void Clear()
    {
        Array.Clear(_found, 0, _found.Length);
        _offered = null;
    }

    /// <summary>Takes in what was learnt from later records.</summary>
    public void Absorb(PropertyLedger later)
    {
        for (int position = 0; position < _found.Length; position++)
        {
            _found[position] |= later._found[position];
        }

        _offered ??= later._offered;
    }

    public CoverageException NotFound(string advice) => new(
        Fault.PropertyNotFound,
        $"No item has a property {string.Join(" or ", Missing.Select(Printable.Quote))}. "
            + $"The first one has{(_offered is { Length: > 0 } ? $": {Printable.List(_offered)}" : " none")}.{advice}");
}
