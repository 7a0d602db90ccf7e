using System.Runtime.CompilerServices;

namespace CvmCoverage.Feeding;

/// <summary>
/// One group's items. While they are few it just keeps them, which takes less room than an estimator.
/// </summary>
internal sealed class Group(GroupKey key, string? name, EstimatorState model)
{
    private const int MostHeld = 32;

    private List<Item>? _held = [];
    private EstimatorState? _state;

    public GroupKey Key => key;

    public string? Name => name;

    public long ItemCount => _state?.ItemCount ?? _held!.Count;

    public long SkippedCount { get; set; }

    /// <summary>How many classes it keeps texts of.</summary>
    public int ClassCount => _state is null ? _held!.Count : _state.List?.Count ?? _state.Sampler.Buffer.ClassCount;

    [MethodImpl(Hot.Inline)]
    public void Add(Batch batch)
    {
        if (_state is not null)
        {
            batch.AddTo(_state);
        }
        else
        {
            Hold(batch);
        }
    }

    /// <summary>Its estimator. A small group's is made anew each time, and is always the same.</summary>
    public EstimatorState ToState()
    {
        EstimatorState state = _state ?? Replay();
        state.SkippedCount = SkippedCount;
        state.Recipes = model.Recipes;
        state.Files = model.Files;
        state.Interval = model.Interval;
        return state;
    }

    private void Hold(Batch batch)
    {
        // An item needs texts of its own only if it is its class's first, or may become its example.
        ItemMarks marks = batch.Marks.Item;
        HeldText? texts = null;
        for (int at = 0; at < _held!.Count && texts is null; at++)
        {
            ItemMarks first = _held[at].Marks;
            bool willDo = (marks.Time == Instant.None || (first.Time != Instant.None && first.Time <= marks.Time));
            texts = _held[at].ClassId == batch.ClassId && willDo && marks.Ties == first.Ties ? _held[at].Texts : null;
        }

        texts ??= new HeldText(
            batch.Name(), batch)
        { Names = marks.Ties == Ties.None ? OlderNames.None : batch.Older() };
        _held.Add(new Item(batch.ClassId, marks, texts));
        if (_held.Count == MostHeld)
        {
            _state = Replay();
            _held = null;
        }
    }

    // Each group has a seed of its own, so that groups can be merged, which follows from the command's.
    private EstimatorState Replay()
    {
        byte[] source = [.. new[] { model.Seeds[0], (long)key.Id, key.Start }.SelectMany(BitConverter.GetBytes)];
        long seed = (long)(XxHash64.Hash(source) >> 11);
        var state =
            new EstimatorState(model.Sampler.Capacity, seed, model.CaseSensitive, model.Mode, model.List?.Limit ?? 1)
            {
                Group = name,
                Start = key.Start,
            };
        foreach (Item item in _held!)
        {
            state.Add(item.ClassId, item.Texts);
            state.Mark(item.ClassId, item.Marks, item.Texts);
        }

        return state;
    }

    private readonly record struct Item(ulong ClassId, ItemMarks Marks, HeldText Texts);
}
