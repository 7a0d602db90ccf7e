using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// Keeps one value for all the texts that differ only in their digits and ids. When it is full it starts afresh, so its
/// memory is fixed. It belongs to one thread.
/// </summary>
internal sealed class RecentTexts<T>
    where T : class
{
    private const int LongestText = 2048;
    private const int MostKept = 8192;
    private const int MostBytes = 1024 * 1024;

    // Many a text never comes again, so a text is worth keeping only once it has come this often.
    private const int Sightings = 3;

    private readonly Dictionary<ulong, (byte[] Zeroed, T Value)> _kept = [];
    private readonly (ushort Tag, ushort Count)[] _missed = new (ushort, ushort)[4096];
    private readonly HexIds _ids = new();
    private int _keptBytes;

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

        // Most texts have no id, and the search for one is spared if they are found as they are.
        if (Kept(text, out ulong hash) is { } value)
        {
            return value;
        }

        if (_ids.Blank(text) is { IsEmpty: false } blanked && Kept(blanked, out hash) is { } ofBlanked)
        {
            return ofBlanked;
        }

        isWorthKeeping = CountMiss(hash) >= Sightings;
        return null;
    }

    /// <summary>The text, with a sign in place of each character of an id that may differ.</summary>
    public ReadOnlySpan<byte> KeyOf(ReadOnlySpan<byte> text) =>
        _ids.Blank(text) is { IsEmpty: false } blanked ? blanked : text;

    public T Keep(ReadOnlySpan<byte> text, T value)
    {
        if (_kept.Count == MostKept || _keptBytes > MostBytes)
        {
            _kept.Clear();
            _keptBytes = 0;
        }

        byte[] zeroed = new byte[text.Length];
        DigitKernels.Zero(KeyOf(text), zeroed);
        _kept[DigitKernels.Hash(zeroed)] = (zeroed, value);
        _keptBytes += text.Length;
        return value;
    }

    [MethodImpl(Hot.Inline)]
    private T? Kept(ReadOnlySpan<byte> key, out ulong hash)
    {
        hash = DigitKernels.Hash(key);
        bool isKept = _kept.TryGetValue(hash, out (byte[] Zeroed, T Value) kept)
            && key.Length == kept.Zeroed.Length
            && DigitKernels.StartsWith(key, kept.Zeroed);
        return isKept ? kept.Value : null;
    }

    [MethodImpl(Hot.Inline)]
    private int CountMiss(ulong hash)
    {
        ref (ushort Tag, ushort Count) missed = ref _missed[(int)(hash >> 32) & (_missed.Length - 1)];
        ushort tag = (ushort)(hash >> 48);
        if (missed.Tag != tag || missed.Count == Sightings)
        {
            missed = (tag, 0);
        }

        return ++missed.Count;
    }
}
