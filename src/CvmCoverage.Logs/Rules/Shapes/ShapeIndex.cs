using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>
/// Rules out most of some shapes at a glance. Each is filed under the bytes that it can start with. One that starts with
/// a gap can start with any, so it is filed under a cue too: four bytes of its plain text, which one pass looks for.
/// </summary>
internal sealed class ShapeIndex
{
    private const int CueLength = 4;
    private const int SlotBits = 12;

    private readonly Shape[] _shapes;

    // A shape's cue is one of 32 bits, or 0 if it has none.
    private readonly uint[] _cues;
    private readonly uint[]? _cuesBySlot;

    // Each is made when its byte is first met.
    private readonly Candidates?[] _byFirstByte = new Candidates?[256];

    public ShapeIndex(Shape[] shapes)
    {
        _shapes = shapes;
        _cues = new uint[shapes.Length];
        for (int row = 0, count = 0; row < shapes.Length; row++)
        {
            if (CueOf(shapes[row]) is { } cue)
            {
                _cues[row] = 1u << (count++ % 32);
                (_cuesBySlot ??= new uint[1 << SlotBits])[SlotOf(cue)] |= _cues[row];
            }
        }
    }

    /// <summary>The number of the first shape that the text has, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public int Find(ReadOnlySpan<byte> text, ShapeMatch match)
    {
        Candidates candidates = _byFirstByte[text.At(0)] ??= CandidatesFor(text.At(0));
        return candidates.All.Length == 0 ? -1 : FindAmong(candidates, text, match);
    }

    [MethodImpl(Hot.Inline)]
    private static int SlotOf(uint cue) => (int)((cue * 0x9E3779B1) >> (32 - SlotBits));

    // Small letters, digits and spaces are the commonest bytes of a log, so the cue has as few of them as it can.
    private static uint? CueOf(Shape shape)
    {
        uint? best = null;
        int bestRarity = -1;
        foreach (Step step in shape.First.Kind is StepKind.Text or StepKind.Few or StepKind.Word ? shape.Steps : [])
        {
            byte[] text = step is { Kind: StepKind.Literal, Texts: [var only] } ? only : [];
            for (int at = 0; at + CueLength <= text.Length; at++)
            {
                int rarity = Rarity(text[at]) + Rarity(text[at + 1]) + Rarity(text[at + 2]) + Rarity(text[at + 3]);
                if (rarity > bestRarity)
                {
                    bestRarity = rarity;
                    best = BinaryPrimitives.ReadUInt32LittleEndian(text.AsSpan(at, CueLength));
                }
            }
        }

        return best;
    }

    private static int Rarity(byte value) => (char)value switch
    {
        ' ' or (>= '0' and <= '9') => 0,
        'e' or 't' or 'a' or 'o' or 'i' or 'n' or 's' or ':' or '.' => 1,
        >= 'a' and <= 'z' => 2,
        _ => 3,
    };

    [MethodImpl(Hot.Path)]
    private int FindAmong(Candidates candidates, ReadOnlySpan<byte> text, ShapeMatch match)
    {
        uint cues = candidates.All.Length > candidates.WithoutCue.Length ? CuesIn(text) : 0;
        match.BeginText();
        foreach (int row in cues == 0 ? candidates.WithoutCue : candidates.All)
        {
            if ((_cues[row] & ~cues) == 0 && _shapes[row].IsMatch(text, match))
            {
                return row;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Path)]
    private uint CuesIn(ReadOnlySpan<byte> text)
    {
        uint[] bySlot = _cuesBySlot!;
        uint cues = 0;
        uint lastFour = 0;
        foreach (byte value in text)
        {
            lastFour = (lastFour >> 8) | ((uint)value << 24);
            cues |= bySlot[SlotOf(lastFour)];
        }

        return cues;
    }

    private Candidates CandidatesFor(byte first)
    {
        List<int> rows = [];
        for (int row = 0; row < _shapes.Length; row++)
        {
            if (_shapes[row].First.MayStartWith(first))
            {
                rows.Add(row);
            }
        }

        return new Candidates([.. rows], [.. rows.FindAll(row => _cues[row] == 0)]);
    }

    private sealed record Candidates(int[] All, int[] WithoutCue);
}
