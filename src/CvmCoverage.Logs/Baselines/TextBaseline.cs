using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Baselines;

/// <summary>What a text baseline knows: its classes, its families and its wildcards, in that order.</summary>
internal sealed class TextBaseline : Baseline
{
    private readonly BaselineText _text;
    private readonly bool _caseSensitive;
    private readonly ClassHasher _hasher;
    private readonly List<KnownClass> _known = [];
    private readonly Dictionary<ulong, KnownClass> _byId = [];
    private readonly Dictionary<string, KnownClass> _byFamily = [];
    private readonly Families _families;
    private readonly PatternSet _wildcards;
    private readonly KnownClass[] _byWildcard;

    public TextBaseline(BaselineText text, bool? caseSensitive = null)
    {
        _text = text;
        _caseSensitive = caseSensitive ?? text.Rules.CaseSensitive ?? false;
        _hasher = new ClassHasher(_caseSensitive);
        _families = new Families(_caseSensitive);
        foreach (BaselineLine line in text.With(LineMeaning.Class))
        {
            AddClass(line);
        }

        foreach (BaselineLine line in text.With(LineMeaning.Family).Where(line => !_byFamily.ContainsKey(line.Name)))
        {
            _families.Add(line.Name);
            _byFamily[line.Name] = AddPattern(line.Name, line.Count);
        }

        ILookup<string, long> counts = text.With(LineMeaning.Wildcard).ToLookup(line => line.Name, line => line.Count);
        string[] wildcards = [.. text.Wildcards.Distinct()];
        _byWildcard = [.. wildcards.Select(pattern => AddPattern(pattern, counts[pattern].FirstOrDefault()))];
        _wildcards = new PatternSet([.. wildcards.Select(pattern => new Wildcard(pattern, _caseSensitive))]);
        double items = _known.Sum(known => (double)known.Listed.Count);
        ItemCount = items > 0 ? (long)Math.Min(items, EstimatorState.LargestCount) : null;
    }

    public override ClassRules Rules => _text.Rules;

    public override bool CaseSensitive => _caseSensitive;

    public override IReadOnlyList<KnownClass> Known => _known;

    public override long? ItemCount { get; }

    // Its counts have two digits.
    public override double SmallestRatio => 1.1;

    public override KnownClass? Find(ulong classId) => _byId.TryGetValue(classId, out KnownClass? known) ? known : null;

    [MethodImpl(Hot.Path)]
    public override KnownClass? PatternFor(ReadOnlySpan<byte> name)
    {
        if (!_families.IsEmpty && _families.PatternFor(Parts.Name(name)) is { } family)
        {
            return _byFamily[family];
        }

        if (_wildcards.IsEmpty)
        {
            return null;
        }

        // A pattern sees the name as Get-CoverageClass shows it.
        bool isAsShown = name.Length <= Parts.NameLimit && Parts.FirstLength(name) == name.Length;
        int found =
            _wildcards.Find(_hasher.Canonical(isAsShown ? name : Encoding.UTF8.GetBytes(Parts.Name(name)), out _));
        return found == PatternSet.None ? null : _byWildcard[found];
    }

    public override Baseline For(bool caseSensitive) =>
        caseSensitive == _caseSensitive ? this : new TextBaseline(_text, caseSensitive) { Path = Path };

    public override CoverageClass ToOutput(KnownClass known) => new()
    {
        Name = known.Listed.Name,
        Count = known.Listed.Count,
        UpperBound = known.Listed.Count,
        Share = known.Listed.Count / (double)(ItemCount ?? 1),
        IsExact = true,
        Id = known.Listed.Id,
        Rules = Rules,
    };

    private void AddClass(BaselineLine line)
    {
        ulong[] ids = [.. line.Ids(Rules.PartCount, _hasher)];
        if (Find(ids[0]) is not { } known)
        {
            var listed =
                new ListedClass { Id = ids[0], Name = line.Name.Length > 0 ? line.Name : null, Count = line.Count };
            _known.Add(known = new KnownClass(_known.Count, listed));
        }

        Array.ForEach(ids, id => _byId[id] = Find(id) ?? known);
    }

    private KnownClass AddPattern(string pattern, long count)
    {
        _known.Add(new KnownClass(_known.Count, new ListedClass { Name = pattern, Count = count }, IsPattern: true));
        return _known[^1];
    }
}
