using System.Runtime.CompilerServices;

namespace CvmCoverage.Feeding;

/// <summary>Adds items to an estimator. Nothing else on the road knows of Fast mode.</summary>
internal sealed class ItemFeed(CoverageEstimator estimator, TextSelectors selectors, Action<string> warn)
    : ItemSink(warn)
{
    // Words are sampled one by one even in Fast mode: those of one line are not a uniform sample of all the words.
    private readonly bool _samplesRecords = estimator.Mode == CoverageMode.Fast && !selectors.Word;
    private Action? _report;
    private long _reportEvery;
    private long _nextReport = long.MaxValue;

    public CoverageEstimator Estimator => estimator;

    public override bool CaseSensitive => estimator.CaseSensitive;

    public override bool IsStepwise => _samplesRecords;

    public override bool HasOnlySkipped => Added == (_samplesRecords ? Skipped : 0);

    public void ReportEvery(long items, Action report)
    {
        _report = report;
        _reportEvery = items;
        _nextReport = items;
    }

    public override bool TryPass(Records records, bool maySkip)
    {
        bool hasPassed = _samplesRecords && estimator.Use(
            (Feed: this, Others: maySkip ? records : null), static (state, own) => own.Feed.Pass(state, own.Others));
        ReportIfDue();
        return hasPassed;
    }

    // A loop that adds to one estimator gets one warning, since the first command leaves its recipe there.
    protected override string? Adopt(ClassRecipe recipe) => estimator.Use(recipe, static (state, recipe) =>
    {
        ClassRecipe[] known = state.Recipes;
        state.Recipes = ClassRecipe.Unite(known, [recipe]);
        return ClassRecipe.Difference("the estimator", known, "the new items", [recipe]);
    });

    protected override void NoteFile(string path) =>
        estimator.Use(state => state.Files = EstimatorState.UniteFiles(state.Files, [path]));

    protected override void TakeItems(Batch batch)
    {
        for (bool hasMore = true; hasMore; ReportIfDue())
        {
            hasMore = estimator.Use((Feed: this, Batch: batch), static (state, own) => own.Feed.Add(state, own.Batch));
        }
    }

    private bool Pass(EstimatorState state, Records? rest)
    {
        long passable = Math.Min(state.Sampler.Gap, _nextReport - Added);
        long passed = passable > 0 ? 1 + (rest?.Skip(passable - 1) ?? 0) : 0;
        state.Pass(passed);
        Added += passed;
        return passed > 0;
    }

    // Returns true if it stopped for a report, which must not run while the estimator is in use.
    [MethodImpl(Hot.Path)]
    private bool Add(EstimatorState state, Batch batch)
    {
        while (Added != _nextReport && batch.MoveNext())
        {
            if (batch.Skipped == SkipReason.None)
            {
                batch.AddTo(state);
                Added++;
            }
            else
            {
                CountSkipped(batch, state, _samplesRecords);
            }
        }

        return Added == _nextReport;
    }

    private void ReportIfDue()
    {
        if (Added == _nextReport)
        {
            _nextReport += _reportEvery;
            _report?.Invoke();
        }
    }
}
