using CvmCoverage.Classes;
using CvmCoverage.Reading;

namespace CvmCoverage.Feeding;

/// <summary>Where one command's items end up. It is called by one thread, with the items in their order.</summary>
/// <param name="warn">Shows a warning.</param>
internal abstract class ItemSink(Action<string> warn)
{
    private readonly long[] _skipped = new long[(int)SkipReason.Failed + 1];
    private ClassRecipe? _recipe;
    private bool _warnedOfRecipe;

    public abstract bool CaseSensitive { get; }

    /// <summary>It must have each record's items before the next record is read.</summary>
    public abstract bool IsStepwise { get; }

    /// <summary>The items that it has taken.</summary>
    public long Added { get; protected set; }

    public long Skipped => _skipped.Sum();

    /// <summary>Nothing that it has seen was an item.</summary>
    public virtual bool HasOnlySkipped => Added == 0;

    public long SkippedFor(SkipReason reason) => _skipped[(int)reason];

    /// <summary>Counts the current record, and perhaps more, and returns true, if nobody needs to look at it.</summary>
    public virtual bool TryPass(Records records) => false;

    /// <summary>Empties the batch.</summary>
    public void Take(Batch batch)
    {
        if (batch.Count == 0)
        {
            return;
        }

        if (batch.Recipe is { } recipe && recipe != _recipe)
        {
            _recipe = recipe;
            if (Adopt(recipe) is { } difference && !_warnedOfRecipe)
            {
                _warnedOfRecipe = true;
                warn(difference);
            }
        }

        TakeItems(batch);
        batch.Clear();
    }

    /// <summary>Learns how the classes are made, and returns a warning if others were made differently.</summary>
    protected abstract string? Adopt(ClassRecipe recipe);

    protected abstract void TakeItems(Batch batch);

    protected void CountSkipped(SkipReason reason) => _skipped[(int)reason]++;
}
