using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Text;

/// <summary>Looks words up without regard to the case of A to Z, and without making strings of them.</summary>
internal sealed class WordTable<T>
{
    private readonly (byte[]? Word, T Value)[] _slots;

    /// <param name="rows">Each value with its words, which spaces divide. In a word, ~ stands for a space.</param>
    public WordTable(params (T Value, string Words)[] rows)
    {
        List<(byte[] Word, T Value)> all = [];
        foreach ((T value, string words) in rows)
        {
            foreach (string word in words.Split(' '))
            {
                all.Add((Encoding.UTF8.GetBytes(word.Replace('~', ' ')), value));
            }
        }

        int size = 64;
        while (size < 8 * all.Count)
        {
            size *= 2;
        }

        _slots = new (byte[]?, T)[size];
        foreach ((byte[] word, T value) in all)
        {
            _slots[SlotOf(word)] = (word, value);
        }
    }

    /// <summary>The word's value, or the default if the table lacks it.</summary>
    public T this[ReadOnlySpan<byte> word]
    {
        [MethodImpl(Hot.Inline)]
        get => word.IsEmpty ? default! : _slots[SlotOf(word)].Value;
    }

    [MethodImpl(Hot.Path)]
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
