using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>
/// Rules out most of some shapes at a glance. Each is filed under the bytes that it can start with. One that starts
/// with a gap can start with any, so it is filed under a cue too: four bytes of its plain text, which one pass looks
/// for.
/// </summary>
internal sealed class ShapeIndex
{
    private const int CueLength = 4;

    private readonly Candidate[] _all;

    // The different cues, and for each slot whether any of them falls in it.
    private readonly List<uint> _cues = [];
    private readonly bool[] _hasCue = [];
    private readonly byte[]? _onlyCue;

    // Each is made when its byte is first met.
    private readonly Candidates?[] _byFirstByte = new Candidates?[256];

    public ShapeIndex(Shape[] shapes)
    {
        _all = new Candidate[shapes.Length];
        for (int row = 0; row < shapes.Length; row++)
        {
            _all[row] = new Candidate(row, shapes[row], CueOf(shapes[row]) is { } cue ? BitFor(cue) : 0);
        }

        if (_cues is [var only])
        {
            _onlyCue = [(byte)only, (byte)(only >> 8), (byte)(only >> 16), (byte)(only >> 24)];
        }
        else if (_cues.Count > 0)
        {
            _hasCue = new bool[LineKernels.SlotCount];
            _cues.ForEach(cue => _hasCue[LineKernels.SlotOf(cue)] = true);
        }
    }

    /// <summary>The number of the first shape that the text has, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public int Find(ReadOnlySpan<byte> text, ShapeMatch match)
    {
        Candidates candidates = _byFirstByte[text.At(0)] ??= CandidatesFor(text.At(0));
        return candidates.All.Length == 0 ? -1 : FindAmong(candidates, text, match);
    }

    // Small letters, digits and spaces are the commonest bytes of a log, so the cue has as few of them as it can.
    private static uint? CueOf(Shape shape)
    {
        uint? best = null;
        int bestRarity = -1;
        bool startsWithAny = shape.First is { IsGap: true } or { Kind: StepKind.Literal, Texts: [.., []] };
        foreach (Step step in startsWithAny ? shape.Steps : [])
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

    // Past 64, cues share their bits.
    private ulong BitFor(uint cue)
    {
        if (!_cues.Contains(cue))
        {
            _cues.Add(cue);
        }

        return 1UL << _cues.IndexOf(cue);
    }

    [MethodImpl(Hot.Path)]
    private int FindAmong(Candidates candidates, ReadOnlySpan<byte> text, ShapeMatch match)
    {
        ulong cues = candidates.All.Length > candidates.WithoutCue.Length ? CuesIn(text) : 0;
        match.BeginText();
        foreach (Candidate each in cues == 0 ? candidates.WithoutCue : candidates.All)
        {
            if ((each.Cue & ~cues) == 0 && each.Shape.MayMatch(text) && each.Shape.IsMatch(text, match))
            {
                return each.Row;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Path)]
    private ulong CuesIn(ReadOnlySpan<byte> text)
    {
        if (_onlyCue is not null)
        {
            return text.IndexOf(_onlyCue) < 0 ? 0 : 1UL;
        }

        ulong cues = 0;
        for (int at = 0; (at = LineKernels.NextMarked(text, at, _hasCue)) >= 0; at++)
        {
            int number = _cues.IndexOf(BinaryPrimitives.ReadUInt32LittleEndian(text[at..]));
            cues |= number < 0 ? 0 : 1UL << number;
        }

        return cues;
    }

    private Candidates CandidatesFor(byte first)
    {
        Candidate[] all = Array.FindAll(_all, each => each.Shape.First.MayStartWith(first));
        return new Candidates(all, Array.FindAll(all, each => each.Cue == 0));
    }

    private sealed record Candidate(int Row, Shape Shape, ulong Cue);

    private sealed record Candidates(Candidate[] All, Candidate[] WithoutCue);
}
