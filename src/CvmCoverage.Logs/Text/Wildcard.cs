using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Text;

/// <summary>
/// A PowerShell wildcard, matched on the canonical form of a class. The parts between its stars are found one after the
/// other, each as early as it can be, so nothing is ever tried twice.
/// </summary>
internal sealed class Wildcard
{
    private readonly Part[] _parts;

    /// <exception cref="FormatException">A [ is not closed.</exception>
    public Wildcard(string pattern, bool caseSensitive)
    {
        ReadOnlySpan<byte> text = new ClassHasher(caseSensitive).Canonical(Encoding.UTF8.GetBytes(pattern), out _);
        List<Part> parts = [];
        List<int[]> units = [];
        for (int at = 0; at < text.Length;)
        {
            int next = Utf8Text.Read(text, ref at);
            if (next == '*')
            {
                parts.Add(new Part([.. units]));
                units.Clear();
            }
            else
            {
                units.Add(next switch
                {
                    '?' => [0, int.MaxValue],
                    '[' => ReadSet(text, ref at),
                    _ => One(Unescaped(next, text, ref at))
                });
            }
        }

        _parts = [.. parts, new Part([.. units])];
    }

    /// <summary>All that it matches, if that is one text.</summary>
    public byte[]? Only => _parts is [var only] ? only.Plain : null;

    /// <summary>The runs of plain text that every match has.</summary>
    public IEnumerable<byte[]> Texts => _parts.SelectMany(part => part.Runs);

    /// <summary>The pattern that matches just this text.</summary>
    public static string Escape(string text) =>
        string.Concat(text.Select(each => each is '*' or '?' or '[' or ']' or '`' ? $"`{each}" : $"{each}"));

    [MethodImpl(Hot.Path)]
    public bool IsMatch(ReadOnlySpan<byte> text)
    {
        int at = _parts[0].EndAt(text, 0);
        if (_parts.Length == 1 || at < 0)
        {
            return at == text.Length;
        }

        for (int index = 1; index < _parts.Length - 1 && at >= 0; index++)
        {
            at = _parts[index].EndOfFirst(text, at);
        }

        return at >= 0 && _parts[^1].Ends(text[at..]);
    }

    private static int[] One(int codePoint) => [codePoint, codePoint];

    private static int Unescaped(int next, ReadOnlySpan<byte> text, ref int at) =>
        next == '`' && (char)text.At(at) is '*' or '?' or '[' or ']' or '`' ? text[at++] : next;

    // The first and last code point of each range.
    private static int[] ReadSet(ReadOnlySpan<byte> text, ref int at)
    {
        List<int> ranges = [];
        while (at < text.Length && (text[at] != ']' || ranges.Count == 0))
        {
            int first = Unescaped(Utf8Text.Read(text, ref at), text, ref at), last = first;
            if (text.At(at) == '-' && (char)text.At(at + 1) is not (']' or '\0'))
            {
                at++;
                last = Unescaped(Utf8Text.Read(text, ref at), text, ref at);
            }

            ranges.AddRange([first, last]);
        }

        return at++ < text.Length
            ? [.. ranges]
            : throw new FormatException("a [ is not closed. For the character itself, type `[");
    }

    private sealed class Part
    {
        private readonly int[][] _units;

        public Part(int[][] units)
        {
            _units = units;
            var run = new TextBuffer();
            foreach (int[] unit in units)
            {
                if (unit is [var first, var last] && first == last)
                {
                    run.AppendCodePoint(first);
                }
                else
                {
                    Runs.Add(run.Text.ToArray());
                    run.Clear();
                }
            }

            Runs.Add(run.Text.ToArray());
            Plain = Runs is [var only] ? only : null;
        }

        public List<byte[]> Runs { get; } = [];

        public byte[]? Plain { get; }

        // Where a match that starts here ends, or -1.
        [MethodImpl(Hot.Path)]
        public int EndAt(ReadOnlySpan<byte> text, int at)
        {
            if (Plain is not null)
            {
                return text[at..].StartsWith(Plain) ? at + Plain.Length : -1;
            }

            foreach (int[] unit in _units)
            {
                if (at == text.Length || !IsIn(unit, Utf8Text.Read(text, ref at)))
                {
                    return -1;
                }
            }

            return at;
        }

        [MethodImpl(Hot.Path)]
        public int EndOfFirst(ReadOnlySpan<byte> text, int at)
        {
            if (Plain is { Length: > 0 })
            {
                return text[at..].IndexOf(Plain) is var found and >= 0 ? at + found + Plain.Length : -1;
            }

            int end = EndAt(text, at);
            while (end < 0 && at < text.Length)
            {
                Utf8Text.Read(text, ref at);
                end = EndAt(text, at);
            }

            return end;
        }

        [MethodImpl(Hot.Path)]
        public bool Ends(ReadOnlySpan<byte> text)
        {
            int start = text.Length;
            for (int left = _units.Length; left > 0 && start >= 0; left--)
            {
                start = Utf8Text.StartOfLast(text[..start]);
            }

            return start >= 0 && EndAt(text, start) == text.Length;
        }

        [MethodImpl(Hot.Inline)]
        private static bool IsIn(int[] ranges, int codePoint)
        {
            for (int at = 0; at < ranges.Length; at += 2)
            {
                if (codePoint >= ranges[at] && codePoint <= ranges[at + 1])
                {
                    return true;
                }
            }

            return false;
        }
    }
}
