using System.Runtime.CompilerServices;

namespace CvmCoverage.Feeding;

/// <summary>
/// The totals of a checkpoint that passes items on. They go on with the rules that they have, whichever rules choose
/// the items.
/// </summary>
internal sealed class Tally(EstimatorState state)
{
    public EstimatorState State => state;

    public bool IsOfVersion1 { get; } = state.EntryVersion == 1;

    public void Adopt(ClassRecipe recipe)
    {
        if (!IsOfVersion1 || recipe.EntryVersion <= 1)
        {
            state.Recipes = ClassRecipe.Unite(state.Recipes, [recipe]);
        }
    }

    [MethodImpl(Hot.Inline)]
    public void Add(Batch batch)
    {
        if (!IsOfVersion1 || batch.Ties == Ties.None)
        {
            batch.AddTo(state);
        }
        else if (!batch.Ties.HasFlag(Ties.Swallowed))
        {
            AddOlder(batch);
        }
    }

    private void AddOlder(Batch batch)
    {
        foreach (OlderName older in batch.Older().Names)
        {
            var text = new HeldText(older.Name ?? batch.Name(), batch);
            state.Add(older.Id, text);
            state.Mark(older.Id, batch.Marks.Item with { Ties = Ties.None }, text);
        }
    }
}
