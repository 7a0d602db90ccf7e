using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// Keeps one value for all the texts that differ only in their digits. When it is full it starts afresh, so its memory
/// is fixed. It belongs to one thread.
/// </summary>
internal sealed class RecentTexts<T>
    where T : class
{
    private const int LongestText = 512;
    private const int MostKept = 8192;
    private const int MostBytes = 1024 * 1024;

    // A text with an id in it never comes again, so a text is worth keeping only once it has come this often.
    private const int Sightings = 3;

    private readonly Dictionary<ulong, (byte[] Zeroed, T Value)> _kept = [];
    private readonly (ushort Tag, ushort Count)[] _missed = new (ushort, ushort)[4096];
    private int _keptBytes;

    // The last text with 0 for each digit. Its hash takes whole words, so zeros follow it.
    private readonly byte[] _zeroed = new byte[LongestText + sizeof(ulong)];
    private int _length;
    private ulong _hash;

    /// <summary>Returns null if nothing is kept for the text.</summary>
    /// <param name="isWorthKeeping">Nothing is, and <see cref="Keep"/> should be given its value.</param>
    [MethodImpl(Hot.Path)]
    public T? Find(ReadOnlySpan<byte> text, out bool isWorthKeeping)
    {
        isWorthKeeping = false;
        if (text.Length > LongestText)
        {
            return null;
        }

        Load(text);
        if (_kept.TryGetValue(_hash, out (byte[] Zeroed, T Value) kept))
        {
            return _zeroed.AsSpan(0, _length).SequenceEqual(kept.Zeroed) ? kept.Value : null;
        }

        isWorthKeeping = CountMiss() >= Sightings;
        return null;
    }

    /// <summary>Keeps a value for the text that <see cref="Find"/> has just missed.</summary>
    public T Keep(T value)
    {
        if (_kept.Count == MostKept || _keptBytes > MostBytes)
        {
            _kept.Clear();
            _keptBytes = 0;
        }

        _kept[_hash] = (_zeroed.AsSpan(0, _length).ToArray(), value);
        _keptBytes += _length;
        return value;
    }

    [MethodImpl(Hot.Inline)]
    private void Load(ReadOnlySpan<byte> text)
    {
        Span<byte> zeroed = _zeroed;
        LineKernels.ZeroDigits(text, zeroed);
        BinaryPrimitives.WriteUInt64LittleEndian(zeroed[text.Length..], 0);
        ulong hash = 0;
        for (ReadOnlySpan<byte> rest = zeroed[..(text.Length + 7)]; rest.Length >= 8; rest = rest[8..])
        {
            hash = (hash + BinaryPrimitives.ReadUInt64LittleEndian(rest)) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 32;
        }

        _hash = hash;
        _length = text.Length;
    }

    [MethodImpl(Hot.Inline)]
    private int CountMiss()
    {
        ref (ushort Tag, ushort Count) missed = ref _missed[(int)_hash & (_missed.Length - 1)];
        ushort tag = (ushort)(_hash >> 48);
        if (missed.Tag != tag || missed.Count == Sightings)
        {
            missed = (tag, 0);
        }

        return ++missed.Count;
    }
}
