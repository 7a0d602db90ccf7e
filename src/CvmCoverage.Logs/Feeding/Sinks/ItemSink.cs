namespace CvmCoverage.Feeding;

/// <summary>Where one command's items end up. It is called by one thread, with the items in their order.</summary>
/// <param name="warn">Shows a warning.</param>
internal abstract class ItemSink(Action<string> warn)
{
    private readonly long[] _skipped = new long[(int)SkipReason.NoTime + 1];
    private long _allSkipped;
    private ClassRecipe? _recipe;
    private string? _path;
    private bool _warnedOfRecipe;

    public abstract bool CaseSensitive { get; }

    /// <summary>It must have each record's items before the next record is read.</summary>
    public abstract bool IsStepwise { get; }

    /// <summary>It may be offered a whole block's items at once.</summary>
    public virtual bool MayWorkAhead => !IsStepwise;

    /// <summary>The items that it has taken.</summary>
    public long Added { get; protected set; }

    public long Skipped => _skipped.Take((int)SkipReason.Unwanted).Sum();

    /// <summary>The records that were not chosen.</summary>
    public long Excluded => _skipped.Skip((int)SkipReason.Unwanted).Sum();

    /// <summary>It rises with every record that is counted in any way.</summary>
    public long Seen => Added + _allSkipped;

    /// <summary>Nothing that it has seen was an item.</summary>
    public virtual bool HasOnlySkipped => Added == 0;

    public long SkippedFor(SkipReason reason) => _skipped[(int)reason];

    /// <summary>Counts the current record, and perhaps more, and returns true, if nobody needs to look at it.</summary>
    public virtual bool TryPass(Records records, bool maySkip) => false;

    /// <summary>Takes the items of a block that was read ahead, unless it needs their records too.</summary>
    public virtual bool TryTakeWhole(Batch batch)
    {
        Take(batch);
        return true;
    }

    /// <summary>Empties the batch.</summary>
    public void Take(Batch batch)
    {
        if (batch.Count == 0)
        {
            return;
        }

        if (batch.Recipe is { } recipe && !IsAsLast(recipe))
        {
            _recipe = recipe;
            if (Adopt(recipe) is { } difference && !_warnedOfRecipe)
            {
                _warnedOfRecipe = true;
                warn(difference);
            }
        }

        if (batch.Records.Origin.Path is { } path && !ReferenceEquals(path, _path))
        {
            _path = path;
            NoteFile(path);
        }

        TakeItems(batch);
        batch.Clear();
    }

    // One command has one selector, so only the rest can differ.
    private bool IsAsLast(ClassRecipe recipe) =>
        _recipe is { } last && (last.PartCount, last.TemplateVersion) == (recipe.PartCount, recipe.TemplateVersion);

    /// <summary>Learns how the classes are made, and returns a warning if others were made differently.</summary>
    protected abstract string? Adopt(ClassRecipe recipe);

    protected abstract void TakeItems(Batch batch);

    protected virtual void NoteFile(string path)
    {
    }

    /// <summary>Counts the records at which the batch stands, which gave no item, here and in an estimator.</summary>
    /// <param name="isSampled">Records are what the estimator samples, with or without an item.</param>
    protected void CountSkipped(Batch batch, EstimatorState? state, bool isSampled = false)
    {
        _skipped[(int)batch.Skipped] += batch.SkippedCount;
        _allSkipped += batch.SkippedCount;
        if (state is null)
        {
            return;
        }

        if (batch.Skipped >= SkipReason.Unwanted)
        {
            state.ExcludedCount += batch.SkippedCount;
        }
        else if (isSampled)
        {
            state.PassEmpty();
            Added++;
        }
        else
        {
            state.SkippedCount++;
        }
    }
}
