using System.Runtime.CompilerServices;

namespace CvmCoverage.Sampling;

/// <summary>
/// CVM distinct counting (section 2 of the paper), with the top bits of a class's hash as its coin flips, as in Gibbons
/// and Tirthapura's distinct sampling. A held class has been held since its first item, so its count is exact. What is
/// held depends only on the items and not on their order, which is what lets tables merge.
/// </summary>
internal sealed class ClassTable(int round = 0)
{
    public const int Capacity = 4096;

    /// <summary>No more than <see cref="Capacity"/> ids start with this many zero bits.</summary>
    public const int LastRound = 52;

    // Open addressing, at most half full. A count of 0 marks a free slot.
    private (ulong Id, long Count)[] _slots = new (ulong, long)[16];
    private int _held;

    /// <summary>How often the table has been halved. Each class is held with probability 2^-Round.</summary>
    public int Round { get; private set; } = round;

    /// <summary>The held classes, in no particular order.</summary>
    public IEnumerable<(ulong Id, long Count)> Held => _slots.Where(slot => slot.Count > 0);

    /// <summary>The held classes, in order of their ids.</summary>
    public (ulong Id, long Count)[] Classes() => [.. Held.OrderBy(slot => slot.Id)];

    public ClassTable Copy() => new(Round) { _slots = [.. _slots], _held = _held };

    public bool Admits(ulong classId) => classId <= ulong.MaxValue >> Round;

    /// <summary>The class's count in the stream, or null if it is not held.</summary>
    public long? CountOf(ulong classId) => Slot(classId).Count is var count and > 0 ? count : null;

    [MethodImpl(Hot.Inline)]
    public void Add(ulong classId, long count)
    {
        if (!Admits(classId))
        {
            return;
        }

        ref (ulong Id, long Count) slot = ref Slot(classId);
        bool isNew = slot.Count == 0;
        slot = (classId, slot.Count + count);
        if (isNew && 2 * ++_held > _slots.Length)
        {
            MakeRoom();
        }
    }

    public ClassTable Absorb(ClassTable other)
    {
        if (other.Round > Round)
        {
            Rebuild(other.Round, _slots.Length);
        }

        foreach ((ulong id, long count) in other.Held)
        {
            Add(id, count);
        }

        return this;
    }

    [MethodImpl(Hot.Inline)]
    private ref (ulong Id, long Count) Slot(ulong classId)
    {
        int at = (int)classId & (_slots.Length - 1);
        while (_slots[at].Id != classId && _slots[at].Count != 0)
        {
            at = (at + 1) & (_slots.Length - 1);
        }

        return ref _slots[at];
    }

    private void MakeRoom()
    {
        if (_held <= Capacity)
        {
            Rebuild(Round, 2 * _slots.Length);
        }

        while (_held > Capacity)
        {
            Rebuild(Round + 1, _slots.Length);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Rebuild(int round, int slots)
    {
        (ulong Id, long Count)[] old = _slots;
        Round = round;
        _slots = new (ulong, long)[slots];
        _held = 0;
        foreach ((ulong id, long count) in old)
        {
            if (count > 0 && Admits(id))
            {
                Slot(id) = (id, count);
                _held++;
            }
        }
    }
}
