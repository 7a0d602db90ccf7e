using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// Finds a text's ids: GUIDs, and whole words of eight or more hex digits. In each a letter follows a digit before the
/// end, so that it is no number, no word and no code such as CA123456. The rules then ask only whether its first and
/// last characters are digits.
/// </summary>
internal sealed class HexIds
{
    private const int Shortest = 8;
    private const int GuidLength = 36;

    // Neither is ever in UTF-8.
    private const byte InLowerCase = 0xFF;
    private const byte InUpperCase = 0xFE;

    private readonly TextBuffer _blanked = new();

    public static bool IsBlanked(byte value) => value >= InUpperCase;

    /// <summary>A copy in which ids of one length are equal, or nothing if the text has no id.</summary>
    [MethodImpl(Hot.Path)]
    public ReadOnlySpan<byte> Blank(ReadOnlySpan<byte> text)
    {
        Span<byte> blanked = default;
        for (int at = 0, start; (start = ByteSearch.EightHexDigits(text, at)) < text.Length;)
        {
            at = EndOfHex(text, start + Shortest);
            if (at - start == Shortest && IsGuid(text, start))
            {
                at = start + GuidLength;
            }

            if (IsWholeWord(text, start, at) && SignOf(text[start..at]) is var sign and not 0)
            {
                if (blanked.Length == 0)
                {
                    blanked = _blanked.Clear().Extend(text.Length);
                    text.CopyTo(blanked);
                }

                Blank(blanked[start..at], sign);
            }
        }

        return blanked;
    }

    [MethodImpl(Hot.Inline)]
    private static int EndOfHex(ReadOnlySpan<byte> text, int at)
    {
        while (Token.IsHexDigit(text.At(at)))
        {
            at++;
        }

        return at;
    }

    // 6f1c2a9e-0b7d-4c55-9e21-3a8d5b7c1f04
    [MethodImpl(Hot.Path)]
    private static bool IsGuid(ReadOnlySpan<byte> text, int start)
    {
        int at = start + Shortest;
        while (at <= start + 18 && text.At(at) == '-' && EndOfHex(text, at + 1) == at + 5)
        {
            at += 5;
        }

        return at == start + 23 && text.At(at) == '-' && EndOfHex(text, at + 1) == start + GuidLength;
    }

    // It may have 0x before it.
    [MethodImpl(Hot.Inline)]
    private static bool IsWholeWord(ReadOnlySpan<byte> text, int start, int end) =>
        AsciiText.SkipLetters(text, end) == end
        && (AsciiText.SkipLetters(text, start - 1) < start || AsciiText.HasShape(text, start - 2, "0x"u8));

    // Returns 0 if it is no id.
    [MethodImpl(Hot.Path)]
    private static byte SignOf(ReadOnlySpan<byte> id)
    {
        ReadOnlySpan<byte> inner = id[..^1];
        int digit = AsciiText.SkipLetters(inner, 0);
        if (AsciiText.SkipDigits(inner, digit) == inner.Length)
        {
            return 0;
        }

        bool hasDigit = false;
        bool hasUpper = false;
        bool hasLower = false;
        foreach (byte value in id)
        {
            hasDigit |= AsciiText.IsDigit(value);
            hasUpper |= AsciiText.IsUpper(value);
            hasLower |= AsciiText.IsLower(value);
        }

        if (hasUpper == hasLower || !hasDigit)
        {
            return 0;
        }

        return hasUpper ? InUpperCase : InLowerCase;
    }

    [MethodImpl(Hot.Inline)]
    private static void Blank(Span<byte> id, byte sign)
    {
        for (int at = 1; at < id.Length - 1; at++)
        {
            if (id[at] != '-')
            {
                id[at] = sign;
            }
        }

        id[0] = AsciiText.IsDigit(id[0]) ? (byte)'0' : (byte)'a';
        id[^1] = AsciiText.IsDigit(id[^1]) ? (byte)'0' : (byte)'a';
    }
}
