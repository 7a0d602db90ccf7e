using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace CvmCoverage.Templates;

/// <summary>The kinds of byte in a token. A byte of no kind divides tokens.</summary>
[Flags]
internal enum ByteKinds : byte
{
    None = 0,
    Digit = 1,
    HexLetter = 2,
    OtherLetter = 4,
    Dot = 8,
    Slash = 16,
    BackslashOrAt = 32,
    Symbol = 64,

    /// <summary>Not the first byte of its character, so it goes where that byte went.</summary>
    Continuation = 128,
}

/// <summary>A run of letters, digits and the marks that occur inside names, numbers and paths.</summary>
/// <param name="Key">See <see cref="TemplateWords"/>.</param>
internal readonly record struct Token(int Start, int End, ByteKinds Kinds, ulong Key)
{
    private static readonly ByteKinds[] KindOf = [.. Enumerable.Range(0, 256).Select(Classify)];

    public int Length => End - Start;

    public bool IsHex => (Kinds & ~(ByteKinds.Digit | ByteKinds.HexLetter)) == 0;

    public static bool CanStartWith(byte value) => (KindOf[value] & ~ByteKinds.Continuation) != 0;

    public static bool IsHexDigit(byte value) => (KindOf[value] & (ByteKinds.Digit | ByteKinds.HexLetter)) != 0;

    /// <summary>The token that starts here, if any. Dots at its end are the sentence's, unless they are all.</summary>
    [MethodImpl(Hot.Inline)]
    public static Token Scan(ReadOnlySpan<byte> text, int start)
    {
        Token token = ScanAll(text, start);
        return token.End > start && text[token.End - 1] == '.' ? token.WithoutLastDots(text) : token;
    }

    public bool Has(ByteKinds kinds) => (Kinds & kinds) != 0;

    // Of the characters beyond ASCII, those from U+00C0 to U+1FFF are letters. The rest divide tokens: they are
    // punctuation, or scripts with no spaces between their words.
    private static ByteKinds Classify(int value) => (char)value switch
    {
        >= '0' and <= '9' => ByteKinds.Digit,
        (>= 'a' and <= 'f') or (>= 'A' and <= 'F') => ByteKinds.HexLetter,
        (>= 'g' and <= 'z') or (>= 'G' and <= 'Z') or (>= '\xC3' and < '\xE2') => ByteKinds.OtherLetter,
        '.' => ByteKinds.Dot,
        '/' => ByteKinds.Slash,
        '\\' or '@' => ByteKinds.BackslashOrAt,
        '_' or '-' or '+' or '$' or '#' or '%' or '~' => ByteKinds.Symbol,
        >= '\x80' and < '\xC0' => ByteKinds.Continuation,
        _ => ByteKinds.None,
    };

    [MethodImpl(Hot.Inline)]
    public static Token ScanAll(ReadOnlySpan<byte> text, int start)
    {
        // Most tokens start with plain letters, and most are nothing else.
        int letters = LineKernels.LeadingLetters(text[start..], out uint hexLetters);
        if (letters == 0)
        {
            return ScanOn(text, new Token(start, start, ByteKinds.None, Key: 0));
        }

        ByteKinds kinds = (hexLetters == 0 ? 0 : ByteKinds.HexLetter)
            | (hexLetters == (1u << letters) - 1 ? 0 : ByteKinds.OtherLetter);
        ulong eight =
            BinaryPrimitives.ReadUInt64BigEndian(text[(start + Math.Max(0, letters - 8))..]) | 0x2020202020202020;
        return ScanOn(text, new Token(start, start + letters, kinds, eight >> (8 * Math.Max(0, 8 - letters))));
    }

    /// <summary>Makes a token longer, byte by byte, for as long as it goes on.</summary>
    [MethodImpl(Hot.Inline)]
    public static Token ScanOn(ReadOnlySpan<byte> text, Token known)
    {
        ByteKinds[] kindOf = KindOf;
        (int start, int end, ByteKinds kinds, ulong key) = known;
        for (; (uint)end < (uint)text.Length && kindOf[text[end]] is var kind and not 0; end++)
        {
            kinds |= kind;
            key = TemplateWords.Extend(key, text[end]);
        }

        return new Token(start, end, kinds, key);
    }

    [MethodImpl(Hot.Path)]
    private Token WithoutLastDots(ReadOnlySpan<byte> text)
    {
        int end = End;
        while (end > Start && text[end - 1] == '.')
        {
            end--;
        }

        return end == Start ? this : ScanAll(text[..end], Start);
    }
}
