using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// Drops the punctuation beside a mask, so that masks with nothing else between them become one: "ids (1, 2)" and
/// "ids 3" are the same kind.
/// </summary>
/// <param name="keepsPairs">
/// A bracket stays if there is a word between it and its partner, as in "12 [SR] Verify".
/// </param>
internal sealed class MaskJoiner(bool keepsPairs)
{
    private const int DeepestPair = 16;

    private readonly (int At, int Letters)[] _open = new (int, int)[DeepestPair];
    private bool[] _stays = [];

    [MethodImpl(Hot.Path)]
    public void Append(TextBuffer target, ReadOnlySpan<byte> masked)
    {
        bool hasPairs = keepsPairs && masked.IndexOfAny((byte)'(', (byte)'[', (byte)'{') >= 0 && FindPairs(masked);
        int start = target.Length;
        int at = 0;
        for (int found; (found = masked[at..].IndexOf("<*>"u8)) >= 0;)
        {
            int mask = at + found;
            int end = mask;
            while (end > at && IsDropped(masked, end - 1, hasPairs))
            {
                end--;
            }

            target.Append(masked[at..end]);
            AppendSpace(target, start, unlessAfterOpener: hasPairs);
            target.Append("<*>"u8);
            at = mask;
            while (at < masked.Length && IsDropped(masked, at, hasPairs))
            {
                at++;
            }

            bool isCloserNext = (char)masked.At(at) is ')' or ']' or '}';
            target.Append(at < masked.Length && !isCloserNext ? " "u8 : ""u8);
        }

        target.Append(masked[at..]);
        if (target.Length > start && target.Text[^1] == ' ')
        {
            target.Length--;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsPunctuation(byte value) =>
        value < 0x80 && !AsciiText.IsLetter(value) && !AsciiText.IsDigit(value);

    [MethodImpl(Hot.Inline)]
    private static void AppendSpace(TextBuffer target, int start, bool unlessAfterOpener)
    {
        if (target.Length > start && !(unlessAfterOpener && (char)target.Text[^1] is '(' or '[' or '{' or ' '))
        {
            target.Append((byte)' ');
        }
    }

    [MethodImpl(Hot.Inline)]
    private bool IsDropped(ReadOnlySpan<byte> masked, int at, bool hasPairs) =>
        IsPunctuation(masked[at]) && !(hasPairs && _stays[at]);

    // Returns whether any bracket stays.
    [MethodImpl(Hot.Path)]
    private bool FindPairs(ReadOnlySpan<byte> masked)
    {
        if (_stays.Length < masked.Length)
        {
            _stays = new bool[2 * masked.Length];
        }

        bool hasPairs = false;
        int depth = 0;
        int letters = 0;
        for (int at = 0; at < masked.Length; at++)
        {
            _stays[at] = false;
            char next = (char)masked[at];
            if (!IsPunctuation(masked[at]))
            {
                letters++;
            }
            else if (next is '(' or '[' or '{' && depth < DeepestPair)
            {
                _open[depth++] = (at, letters);
            }
            else if (next is ')' or ']' or '}' && depth > 0 && _open[--depth].Letters < letters)
            {
                _stays[_open[depth].At] = true;
                _stays[at] = true;
                hasPairs = true;
            }
        }

        return hasPairs;
    }
}
