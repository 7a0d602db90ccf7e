namespace CvmCoverage.Sampling;

/// <summary>The sampled items, oldest first, with one name for each class among them.</summary>
internal sealed class SampleBuffer
{
    private readonly List<ulong> _items = [];
    private readonly Dictionary<ulong, SampledClass> _classes = [];

    public int Count => _items.Count;

    public IReadOnlyList<ulong> Items => _items;

    public int ClassCount => _classes.Count;

    public SampledClass? Find(ulong classId) => _classes.TryGetValue(classId, out SampledClass? found) ? found : null;

    public SampleBuffer Copy()
    {
        var copy = new SampleBuffer();
        copy._items.AddRange(_items);
        foreach (SampledClass sampled in _classes.Values)
        {
            copy._classes[sampled.Id] = new SampledClass(sampled.Id, sampled.Name) { Count = sampled.Count };
        }

        return copy;
    }

    /// <summary>The classes in order of their ids, so that no result depends on how a dictionary was filled.</summary>
    public SampledClass[] Classes()
    {
        ulong[] ids = [.. _classes.Keys];
        SampledClass[] classes = [.. _classes.Values];
        Array.Sort(ids, classes);
        return classes;
    }

    public int ClassesHeld(int times) => _classes.Values.Count(sampled => sampled.Count == times);

    public void Add(ulong classId, string name)
    {
        _items.Add(classId);
        (Find(classId) ?? (_classes[classId] = new SampledClass(classId, name))).Count++;
    }

    /// <summary>Asks once for each item, oldest first, whether it stays.</summary>
    public void Keep(Func<bool> stays)
    {
        int kept = 0;
        for (int i = 0; i < _items.Count; i++)
        {
            ulong classId = _items[i];
            if (stays())
            {
                _items[kept++] = classId;
            }
            else if (--_classes[classId].Count == 0)
            {
                _classes.Remove(classId);
            }
        }

        _items.RemoveRange(kept, _items.Count - kept);
    }
}

internal sealed class SampledClass(ulong id, string name)
{
    public ulong Id { get; } = id;

    public string Name { get; } = name;

    public int Count { get; set; }
}
