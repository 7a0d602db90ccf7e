using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Baselines;

/// <summary>The classes and patterns of a text baseline. It has no counts.</summary>
internal sealed class TextBaseline : Baseline
{
    private readonly BaselineText _text;
    private readonly ClassHasher _hasher;
    private readonly HashSet<ulong> _ids;
    private readonly PatternSet _patterns;
    private readonly bool _caseSensitive;

    public TextBaseline(BaselineText text, bool? caseSensitive = null)
    {
        _text = text;
        _caseSensitive = caseSensitive ?? text.Rules.CaseSensitive ?? false;
        _hasher = new ClassHasher(_caseSensitive);
        _ids = [.. text.Classes.SelectMany(IdsOf)];
        _patterns = new PatternSet([.. text.Patterns.Select(pattern => new Wildcard(pattern, _caseSensitive))]);
    }

    public override ClassRules Rules => _text.Rules;

    public override bool Has(ulong classId) => _ids.Contains(classId);

    [MethodImpl(Hot.Path)]
    public override bool Covers(ReadOnlySpan<byte> name)
    {
        if (_patterns.IsEmpty)
        {
            return false;
        }

        // A pattern sees the name as Get-CoverageClass shows it.
        bool isAsShown = name.Length <= Parts.NameLimit && Parts.FirstLength(name) == name.Length;
        return _patterns.IsMatch(_hasher.Canonical(isAsShown ? name : Encoding.UTF8.GetBytes(Parts.Name(name)), out _));
    }

    protected override Baseline For(bool caseSensitive) =>
        caseSensitive == _caseSensitive ? this : new TextBaseline(_text, caseSensitive);

    protected override CoverageClass[] Missing(ClassList seen)
    {
        HashSet<ulong> listed = [];
        IEnumerable<CoverageClass> missing =
            from line in _text.Classes
            where IdsOf(line).All(id => seen.Find(id).Count == 0) && listed.Add(IdsOf(line).First())
            select new CoverageClass
            {
                Name = line.Name.Length > 0 ? line.Name : null,
                IsExact = true,
                Id = IdsOf(line).First(),
                Rules = Rules
            };
        return [.. missing];
    }

    private IEnumerable<ulong> IdsOf(BaselineLine line) => line.Ids(Rules.PartCount, _hasher);
}
