using System.Runtime.CompilerServices;
using System.Text;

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
        return state;
    }

    private void Hold(Batch batch)
    {
        Texts? texts = null;
        for (int at = 0; at < _held!.Count && texts is null; at++)
        {
            texts = _held[at].ClassId == batch.ClassId ? _held[at].Texts : null;
        }

        _held.Add(new Item(batch.ClassId, batch.Marks.Time, batch.Marks.Level, texts ?? new Texts(batch)));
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
            state.Mark(item.ClassId, item.Time, item.Level);
        }

        return state;
    }

    private readonly record struct Item(ulong ClassId, long Time, Level Level, Texts Texts);

    // UTF-8 takes half the room of a string.
    private sealed class Texts(IItemText item) : IItemText
    {
        private readonly byte[] _name = Encoding.UTF8.GetBytes(item.Name());
        private readonly byte[]? _example = item.IsOwnName ? null : Encoding.UTF8.GetBytes(item.Example());
        private readonly (string? Path, long? LineNumber) _source = item.Source();

        public bool IsOwnName => _example is null;

        public string Name() => Encoding.UTF8.GetString(_name);

        public string Example() => Encoding.UTF8.GetString(_example ?? _name);

        public (string? Path, long? LineNumber) Source() => _source;
    }
}
