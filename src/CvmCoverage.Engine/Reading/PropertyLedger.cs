namespace CvmCoverage.Reading;

/// <summary>Remembers which of the wanted properties any record has had, so that a misspelt one cannot pass in silence.</summary>
/// <param name="names">The wanted names by position; null where the selector is not a name.</param>
internal sealed class PropertyLedger(IReadOnlyList<string?> names)
{
    private readonly bool[] _found = new bool[names.Count];
    private string[]? _offered;

    public IReadOnlyList<string?> Names => names;

    /// <summary>True until <see cref="Offer"/> is called: only one record's names are listed in the error.</summary>
    public bool WantsOffer => _offered is null;

    /// <summary>The names that no record has had, once at least one record has lacked them.</summary>
    public string[] Missing => _offered is null ? [] : [.. names.Where((_, position) => !_found[position]).OfType<string>()];

    public void Found(int position) => _found[position] = true;

    /// <summary>Takes the names of a record that lacks a wanted one.</summary>
    public void Offer(IEnumerable<string> present) => _offered ??= [.. present];

    public CoverageException NotFound(string advice) => new(
        Fault.PropertyNotFound,
        $"No item has a property {string.Join(" or ", Missing.Select(Printable.Quote))}. "
            + (_offered is { Length: > 0 } ? $"The first one has: {Printable.List(_offered)}." : "The first one has none.")
            + advice);
}
