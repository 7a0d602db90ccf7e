using System.Runtime.CompilerServices;

namespace CvmCoverage.Sampling;

/// <summary>Finds classes in an array by their ids. Open addressing, at most a quarter full.</summary>
internal sealed class ClassIndex
{
    public const int Absent = -1;

    // Multiply-shift hashing. With a multiplier that nobody knows, no file can make its ids collide.
    private static readonly ulong ProcessMultiplier = ((ulong)Generator.RandomSeed() * 0x9E3779B97F4A7C15) | 1;

    private readonly ulong _multiplier = ProcessMultiplier;

    // A slot holds a place in the array plus one, so that a cleared slot is free.
    private readonly int[] _slots;
    private readonly int _shift;

    public ClassIndex(int capacity)
    {
        int bits = 2;
        while (1L << bits < 4L * capacity)
        {
            bits++;
        }

        _slots = new int[1 << bits];
        _shift = 64 - bits;
    }

    /// <summary>Returns the class's place or <see cref="Absent"/>, and the slot that holds it or would.</summary>
    [MethodImpl(Hot.Inline)]
    public int Find(ListedClass[] classes, ulong classId, out int slot)
    {
        int[] slots = _slots;
        int at = (int)((classId * _multiplier) >> _shift);
        int place = slots[at] - 1;
        while (place != Absent && classes[place].Id != classId)
        {
            at = (at + 1) & (slots.Length - 1);
            place = slots[at] - 1;
        }

        slot = at;
        return place;
    }

    public void Set(int slot, int place) => _slots[slot] = place + 1;

    [MethodImpl(Hot.Path)]
    public void Rebuild(ListedClass[] classes, int count)
    {
        Array.Clear(_slots, 0, _slots.Length);
        for (int place = 0; place < count; place++)
        {
            Find(classes, classes[place].Id, out int slot);
            Set(slot, place);
        }
    }
}
