using System.Runtime.CompilerServices;

namespace CvmCoverage.Feeding;

/// <summary>Passes on the items whose class a baseline lacks.</summary>
/// <param name="baseline">The known classes.</param>
/// <param name="passed">With -Unique, the classes that have been passed on. Only the first item of each is.</param>
/// <param name="pass">Is given the batch at the item, while the item's record is still the current one.</param>
/// <param name="warn">Shows a warning.</param>
internal sealed class UncoveredFilter(
    Baseline baseline, HashSet<ulong>? passed, Action<Batch> pass, Action<string> warn)
    : ItemSink(warn)
{
    public const int MemoryLimit = 1_000_000;

    private readonly Action<string> _warn = warn;

    // What the patterns said of recent classes. An id of 0 is never looked for here.
    private readonly (ulong Id, bool IsCovered)[] _verdicts = new (ulong, bool)[4096];
    private bool _hasForgotten;

    /// <summary>A checkpoint's estimator, which gets every item.</summary>
    public EstimatorState? Tally { get; init; }

    public long PassedCount { get; private set; }

    public override bool CaseSensitive => baseline.CaseSensitive;

    public override bool IsStepwise => true;

    protected override string? Adopt(ClassRecipe recipe)
    {
        Tally?.Recipes = ClassRecipe.Unite(Tally.Recipes, [recipe]);
        return baseline.Difference([recipe]);
    }

    [MethodImpl(Hot.Path)]
    protected override void TakeItems(Batch batch)
    {
        while (batch.MoveNext())
        {
            if (batch.Skipped != SkipReason.None)
            {
                CountSkipped(batch, Tally);
                continue;
            }

            Added++;
            if (Tally is not null)
            {
                batch.AddTo(Tally);
            }

            if (!baseline.Has(batch.ClassId) && !IsCovered(batch) && (passed is null || IsFirst(passed, batch.ClassId)))
            {
                PassedCount++;
                pass(batch);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private bool IsCovered(Batch batch)
    {
        ref (ulong Id, bool IsCovered) verdict = ref _verdicts[batch.ClassId % (ulong)_verdicts.Length];
        if (verdict.Id != batch.ClassId)
        {
            verdict = (batch.ClassId, baseline.Covers(batch.ClassText));
        }

        return verdict.IsCovered;
    }

    private bool IsFirst(HashSet<ulong> classes, ulong classId)
    {
        if (classes.Count == MemoryLimit && !classes.Contains(classId))
        {
            classes.Clear();
            WarnOfForgetting();
        }

        return classes.Add(classId);
    }

    private void WarnOfForgetting()
    {
        if (!_hasForgotten)
        {
            _hasForgotten = true;
            _warn(
                $"-Unique remembers {Printable.Number(MemoryLimit)} new classes, so from here on one may be repeated. "
                    + "Make the classes broader with -Entry, -Template or -Pattern.");
        }
    }
}
