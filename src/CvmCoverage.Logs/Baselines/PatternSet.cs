using System.Runtime.CompilerServices;

namespace CvmCoverage.Baselines;

/// <summary>
/// Many wildcards at the cost of few. Each is filed under four bytes of its plain text, the least shared that it has,
/// and is tried only on a name that has those.
/// </summary>
internal sealed class PatternSet
{
    public const int None = -1;

    private const int GramLength = 4;
    private const int SlotBits = 16;

    private readonly List<int>?[] _filed;
    private readonly List<int> _unfiled = [];
    private readonly Wildcard[] _patterns;

    // The name that each pattern was last tried on, so that it is not tried twice.
    private readonly long[] _triedOn;
    private long _names;

    public PatternSet(Wildcard[] patterns)
    {
        _patterns = patterns;
        _triedOn = new long[patterns.Length];
        _filed = new List<int>?[patterns.Length == 0 ? 0 : 1 << SlotBits];
        int[][] slots = Array.ConvertAll(patterns, pattern => pattern.Texts.SelectMany(SlotsOf).Distinct().ToArray());
        int[] uses = new int[_filed.Length];
        Array.ForEach([.. slots.SelectMany(own => own)], slot => uses[slot]++);
        for (int index = 0; index < patterns.Length; index++)
        {
            if (slots[index].Length == 0)
            {
                _unfiled.Add(index);
            }
            else
            {
                (_filed[slots[index].OrderBy(slot => uses[slot]).First()] ??= []).Add(index);
            }
        }
    }

    public bool IsEmpty => _patterns.Length == 0;

    /// <summary>
    /// The number of a pattern that matches, or <see cref="None"/>. For one name it is always the same.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public int Find(ReadOnlySpan<byte> canonical)
    {
        _names++;
        for (int at = 0; at + GramLength <= canonical.Length && !IsEmpty; at++)
        {
            if (_filed[SlotOf(canonical[at..])] is { } filed && FindAmong(filed, canonical) is var found and not None)
            {
                return found;
            }
        }

        return FindAmong(_unfiled, canonical);
    }

    private static IEnumerable<int> SlotsOf(byte[] text) =>
        Enumerable.Range(0, Math.Max(0, text.Length - GramLength + 1))
            .Select(at => SlotOf(text.AsSpan(at, GramLength)));

    [MethodImpl(Hot.Inline)]
    private static int SlotOf(ReadOnlySpan<byte> gram) =>
        (int)((System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(gram) * 0x9E3779B1) >> (32 - SlotBits));

    [MethodImpl(Hot.Path)]
    private int FindAmong(List<int> filed, ReadOnlySpan<byte> canonical)
    {
        foreach (int index in filed)
        {
            if (_triedOn[index] != _names && _patterns[index].IsMatch(canonical))
            {
                return index;
            }

            _triedOn[index] = _names;
        }

        return None;
    }
}
