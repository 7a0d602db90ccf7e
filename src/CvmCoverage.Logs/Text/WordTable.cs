using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Text;

/// <summary>Looks words up without regard to the case of A to Z, and without making strings of them.</summary>
internal sealed class WordTable<T>
{
    private readonly (byte[]? Word, T Value)[] _slots;

    /// <param name="rows">Of a word that comes twice, the first is taken.</param>
    public WordTable(List<(string Word, T Value)> rows)
    {
        int size = 64;
        while (size < 8 * rows.Count)
        {
            size *= 2;
        }

        _slots = new (byte[]?, T)[size];
        for (int row = rows.Count - 1; row >= 0; row--)
        {
            byte[] word = Encoding.UTF8.GetBytes(rows[row].Word);
            _slots[SlotOf(word)] = (word, rows[row].Value);
        }
    }

    /// <summary>The word's value, or the default if the table lacks it.</summary>
    public T this[ReadOnlySpan<byte> word]
    {
        [MethodImpl(Hot.Inline)]
        get => word.IsEmpty ? default! : _slots[SlotOf(word)].Value;
    }

    [MethodImpl(Hot.Inline)]
    private int SlotOf(ReadOnlySpan<byte> word)
    {
        int hash = (word.Length * 577) + ((word[0] | 0x20) * 131) + ((word[word.Length / 2] | 0x20) * 29);
        int slot = (hash + ((word[^1] | 0x20) * 7)) & (_slots.Length - 1);
        while (_slots[slot].Word is { } known && !AsciiText.EqualIgnoringCase(known, word))
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        return slot;
    }
}
