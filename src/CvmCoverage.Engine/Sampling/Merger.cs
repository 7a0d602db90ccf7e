namespace CvmCoverage.Sampling;

/// <summary>Merges estimators one at a time, in fixed memory, and changes none of them.</summary>
/// <param name="force">Merges even estimators that share a seed.</param>
internal sealed class Merger(bool force)
{
    private readonly List<long> _seeds = [];
    private readonly HashSet<long> _knownSeeds = [];
    private readonly SortedSet<CoverageMode> _modes = [];
    private Sampler? _sampler;
    private ClassTable? _table = new();
    private ClassList? _list = new(ClassList.LargestLimit);
    private CountSketch? _sketch = new();
    private ClassRecipe[] _recipes = [];
    private string[] _files = [];
    private bool _caseSensitive;
    private long _itemCount;
    private long _skippedCount;
    private long _excludedCount;
    private string? _group;
    private long _start;

    /// <summary>The modes of the estimators so far, from the least up.</summary>
    public IReadOnlyCollection<CoverageMode> Modes => _modes;

    /// <summary>The first difference in how the estimators' classes were made, if there is one.</summary>
    public string? RecipeWarning { get; private set; }

    public void Add(EstimatorState state)
    {
        Check(state);
        _seeds.AddRange(state.Seeds.Where(_knownSeeds.Add));
        _modes.Add(state.Mode);
        _caseSensitive = state.CaseSensitive;
        _itemCount += state.ItemCount;
        _skippedCount += state.SkippedCount;
        _excludedCount = Math.Min(_excludedCount + state.ExcludedCount, EstimatorState.LargestCount);
        bool isSameGroup = string.Equals(
            _group, state.Group, state.CaseSensitive ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
        if (_sampler is null)
        {
            _group = state.Group;
            _start = state.Start;
        }
        else if (!isSameGroup)
        {
            _group = null;
        }

        if (_start != state.Start)
        {
            _start = Instant.None;
        }

        RecipeWarning ??= ClassRecipe.Difference("one estimator", _recipes, "another", state.Recipes);
        _recipes = ClassRecipe.Unite(_recipes, state.Recipes);
        _files = EstimatorState.UniteFiles(_files, state.Files);

        // The coins come from the first estimator's generator, so the same inputs always merge to the same result.
        Sampler theirs = state.Sampler;
        _sampler ??= new Sampler(theirs.Capacity, theirs.Generator.Copy(), new SampleBuffer(), round: 0, gap: 0);
        _sampler.Absorb(theirs);
        _table = state.Table is null ? null : _table?.Absorb(state.Table);
        _list = state.List is null ? null : _list?.Absorb(state.List);
        _sketch = state.Sketch is null ? null : _sketch?.Absorb(state.Sketch);
    }

    /// <summary>The merged estimator, or null if there was none to merge. Nothing may be added after this.</summary>
    public EstimatorState? Finish() => _sampler is null ? null : new(_sampler, _caseSensitive, [.. _seeds])
    {
        Table = _table,
        List = _list?.Copy(),
        Sketch = _sketch,
        Recipes = _recipes,
        Files = _files,
        ItemCount = _itemCount,
        SkippedCount = _skippedCount,
        ExcludedCount = _excludedCount,
        Group = _group,
        Start = _start,
    };

    private void Check(EstimatorState state)
    {
        if (_sampler is not null && state.CaseSensitive != _caseSensitive)
        {
            throw new CoverageException(
                Fault.CaseRuleMismatch,
                "Some of the estimators are case-sensitive and some are not, so they disagree on what a class is. "
                    + "Use -CaseSensitive on all of them or on none.");
        }

        if (!force && state.Seeds.Where(_knownSeeds.Contains).ToArray() is [long seed, ..])
        {
            throw new CoverageException(
                Fault.SharedSeed,
                FormattableString.Invariant($"Two of the estimators share the seed {seed}. ")
                    + "They are one estimator twice, or one is a copy or an earlier merge of the other, "
                    + "or they flipped the same coins. Merging them would hide singletons and inflate the coverage. "
                    + "Give each its own -Seed, or none; or merge anyway with -Force.");
        }

        if (Math.Max(_itemCount + state.ItemCount, _skippedCount + state.SkippedCount) > EstimatorState.LargestCount)
        {
            throw new CoverageException(
                Fault.TooManyItems,
                "Together the estimators have 2^62 items or more, which cannot be counted. Merge fewer of them.");
        }
    }
}
