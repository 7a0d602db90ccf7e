using System.Runtime.CompilerServices;

namespace CvmCoverage.Feeding;

/// <summary>Passes on the items whose class a baseline lacks.</summary>
/// <param name="passed">With -Unique, the classes that have been passed on. Only the first item of each is.</param>
/// <param name="pass">Is given the batch at the item, while the item's record is still the current one.</param>
/// <param name="warn">Shows a warning.</param>
internal sealed class UncoveredFilter(
    Baseline baseline, HashSet<ulong>? passed, Action<Batch> pass, Action<string> warn)
    : ItemSink(warn)
{
    public const int MemoryLimit = 1_000_000;

    private readonly Action<string> _warn = warn;
    private readonly bool _mayBeOlder = baseline.MayBeOlder;
    private readonly HashSet<string> _warned = [];

    // What the baseline said of recent classes. An id of 0 is never looked for here.
    private readonly (ulong Id, bool IsKnown)[] _verdicts = new (ulong, bool)[4096];
    private ClassRecipe[] _recipes = [];
    private string? _selectorWarning;
    private bool _isAllKnown;

    /// <summary>A checkpoint's totals, which get every item.</summary>
    public Tally? Tally { get; init; }

    public long PassedCount { get; private set; }

    /// <summary>Some item had a level.</summary>
    public bool HasLevel { get; private set; }

    public override bool CaseSensitive => baseline.CaseSensitive;

    public override bool IsStepwise => true;

    public override bool MayWorkAhead => true;

    /// <summary>Only an item that is to be passed on needs its record.</summary>
    [MethodImpl(Hot.Path)]
    public override bool TryTakeWhole(Batch batch)
    {
        while (batch.MoveNext())
        {
            if (batch.Skipped == SkipReason.None && IsNews(batch))
            {
                return false;
            }
        }

        batch.Rewind();
        _isAllKnown = true;
        Take(batch);
        _isAllKnown = false;
        return true;
    }

    /// <summary>Gives the warning that only the end of the input can.</summary>
    public void Conclude()
    {
        if (Added > 1 && _verdicts.All(verdict => !verdict.IsKnown))
        {
            WarnOnce(baseline.SelectorDifference(_recipes, knowsSome: false));
        }
    }

    protected override string? Adopt(ClassRecipe recipe)
    {
        Tally?.Adopt(recipe);
        _recipes = [recipe];
        _selectorWarning = baseline.SelectorDifference(_recipes, knowsSome: true);
        return baseline.Difference([recipe]);
    }

    [MethodImpl(Hot.Path)]
    protected override void TakeItems(Batch batch)
    {
        while (batch.MoveNext())
        {
            if (batch.Skipped != SkipReason.None)
            {
                CountSkipped(batch, Tally?.State);
                continue;
            }

            Added++;
            HasLevel = HasLevel || (batch.HasMarks && batch.Marks.Item.Level != Level.None);
            Tally?.Add(batch);
            if (!_isAllKnown && IsNews(batch))
            {
                Pass(batch);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private bool IsNews(Batch batch)
    {
        ref (ulong Id, bool IsKnown) verdict = ref _verdicts[batch.ClassId % (ulong)_verdicts.Length];
        if (verdict.Id != batch.ClassId)
        {
            verdict = (batch.ClassId,
                (baseline.Find(batch.ClassId) ?? baseline.PatternFor(batch.ClassText)) is not null);
        }

        if (verdict.IsKnown || passed?.Contains(batch.ClassId) is true)
        {
            return false;
        }

        verdict.IsKnown = batch.Ties != Ties.None && IsKnownByOlderName(batch);
        return !verdict.IsKnown;
    }

    private bool IsKnownByOlderName(Batch batch)
    {
        bool mayBeTold = passed is not null && Tally is { IsOfVersion1: true };
        if (!_mayBeOlder && !mayBeTold)
        {
            return false;
        }

        // What has been told since the rules changed is among the same ids, and may be an older name of something else.
        OlderNames older = batch.Older();
        return (_mayBeOlder && baseline.FindOlder(older, batch.Name()) is not null)
            || (mayBeTold && older.Names is [var first, ..] && passed!.Contains(first.Id));
    }

    private void Pass(Batch batch)
    {
        if (passed?.Count == MemoryLimit)
        {
            passed.Clear();
            WarnOnce($"-Unique remembers {Printable.Number(MemoryLimit)} new classes, so from here on one may be "
                + "repeated. Make the classes broader with -Entry, -Template or -Pattern.");
        }

        WarnOnce(_selectorWarning);
        if (_mayBeOlder && baseline.Rules.Recipes.Length > 0 && batch.Ties.HasFlag(Ties.Swallowed))
        {
            WarnOnce(Baseline.SwallowedWarning);
        }

        passed?.Add(batch.ClassId);
        PassedCount++;
        pass(batch);
    }

    private void WarnOnce(string? warning)
    {
        if (warning is not null && _warned.Add(warning))
        {
            _warn(warning);
        }
    }
}
