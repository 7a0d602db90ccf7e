using System.Runtime.CompilerServices;

namespace CvmCoverage.Fields;

/// <summary>One command's names, and which of them any record has had, so that a misspelt one is an error.</summary>
internal sealed class PropertyLedger
{
    public const int None = -1;

    private bool[] _found;
    private bool[] _lacked;
    private string[]? _offered;

    /// <param name="names">By position; null where a script block gives the value.</param>
    /// <param name="classCount">
    /// How many of the first make up a class. The others choose and group. By default, all.
    /// </param>
    public PropertyLedger(IReadOnlyList<string?> names, int? classCount = null)
    {
        List<FieldName> all = [];
        Names = names;
        Fields = new FieldName?[names.Count];
        _found = new bool[names.Count];
        _lacked = new bool[names.Count];
        for (int position = 0; position < names.Count; position++)
        {
            Fields[position] = names[position] is { } name ? new FieldName(name, all) : null;
        }

        Slots = [.. all];
        ClassCount = classCount ?? names.Count;
        ClassNames = [.. names.Take(ClassCount)];
        HasScriptInClass = ClassNames.Contains(null);
    }

    public IReadOnlyList<string?> Names { get; }

    public IReadOnlyList<string?> ClassNames { get; }

    public int ClassCount { get; }

    public bool HasScriptInClass { get; }

    /// <summary>By position.</summary>
    public FieldName?[] Fields { get; }

    /// <summary>By <see cref="FieldName.Slot"/>.</summary>
    public FieldName[] Slots { get; }

    /// <summary>The position of -TimeProperty, or <see cref="None"/>.</summary>
    public int TimePosition { get; init; } = None;

    /// <summary>True until <see cref="Offer"/> is called: only one record's names are listed in the error.</summary>
    public bool WantsOffer => _offered is null;

    /// <summary>What to do about the name that the first record lacked, after a space.</summary>
    public string Advice { get; private set; } = "";

    /// <summary>The names that no record has had, once at least one record has lacked them.</summary>
    public string[] Missing =>
        WantsOffer ? [] : [.. Names.Where((_, position) => !_found[position] && _lacked[position]).OfType<string>()];

    /// <summary>A ledger of the same names, for another thread.</summary>
    public PropertyLedger Copy()
    {
        var copy = (PropertyLedger)MemberwiseClone();
        copy._found = new bool[_found.Length];
        copy._lacked = new bool[_found.Length];
        copy._offered = null;
        return copy;
    }

    [MethodImpl(Hot.Inline)]
    public void Found(int position) => _found[position] = true;

    public bool HasFound(int position) => _found[position];

    /// <summary>Notes that a record lacks a name. It is true if the ledger then wants an offer.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Lacks(int position) => (_lacked[position] = true) && WantsOffer;

    /// <summary>Takes the names of a record that lacks a wanted one.</summary>
    public void Offer(IEnumerable<string> present, string advice = "")
    {
        if (WantsOffer)
        {
            _offered = [.. present];
            Advice = advice;
        }
    }

    public void Clear()
    {
        Array.Clear(_found, 0, _found.Length);
        Array.Clear(_lacked, 0, _lacked.Length);
        _offered = null;
    }

    /// <summary>Takes in what was learnt from later records.</summary>
    public void Absorb(PropertyLedger later)
    {
        for (int position = 0; position < _found.Length; position++)
        {
            _found[position] |= later._found[position];
            _lacked[position] |= later._lacked[position];
        }

        if (later._offered is { } offered)
        {
            Offer(offered, later.Advice);
        }
    }

    public CoverageException NotFound(string consequence = "") => new(
        Fault.PropertyNotFound,
        $"No item has a property {string.Join(" or ", Missing.Select(Printable.Quote))}. "
            + $"The first one has{(_offered is { Length: > 0 } ? $": {Printable.List(_offered)}" : " none")}."
            + Advice + consequence);
}
