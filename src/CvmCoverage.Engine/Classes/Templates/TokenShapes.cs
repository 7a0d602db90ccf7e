using System.Runtime.CompilerServices;

namespace CvmCoverage.Classes.Templates;

/// <summary>The tokens that vary wherever they stand, known by their shape alone.</summary>
internal static class TokenShapes
{
    /// <summary>Returns where the varying text that starts with this token ends, or -1 if the token has no such shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EndOfVariable(ReadOnlySpan<byte> text, Token token)
    {
        // Most tokens are a number or a plain word, before a space.
        bool endsAtSpace = token.End < text.Length && text[token.End] == ' ';
        return endsAtSpace && token.Has(ByteKinds.Digit) ? token.End
            : endsAtSpace && (token.Kinds & ~ByteKinds.HexLetter) == ByteKinds.OtherLetter ? -1
            : EndOfAnyShape(text, token);
    }

    private static int EndOfAnyShape(ReadOnlySpan<byte> text, Token token)
    {
        ReadOnlySpan<byte> rest = text[token.End..];
        if (rest is [(byte)':', (byte)'/', (byte)'/', ..] || (rest is [(byte)'?', > (byte)' ', ..] && token.Has(ByteKinds.Slash)))
        {
            return EndOfUrl(text, token.End);
        }

        bool varies = token.Has(ByteKinds.Digit | ByteKinds.BackslashOrAt)
            || (token.Has(ByteKinds.Slash | ByteKinds.Dot) && IsPathOrHost(text[token.Start..token.End], token))
            || (!token.Has(ByteKinds.OtherLetter) && IsHex(token, rest))
            || (token.Length == 1 && rest is [(byte)':', (byte)'\\' or (byte)'/', ..]); // A drive letter.
        return varies ? token.End : -1;
    }

    private static int EndOfUrl(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] > ' ' && text[at] < 0xE2 && (char)text[at] is not ('"' or '\'' or '<' or '>' or ')' or '|'))
        {
            at++;
        }

        return at;
    }

    // Hex that happens to have no digit: a long run of it, or a group of a MAC or IPv6 address.
    private static bool IsHex(Token token, ReadOnlySpan<byte> rest) => token.Has(ByteKinds.HexLetter)
        && (token.Length >= 8 || (token is { IsHex: true, Length: <= 4 } && rest is [(byte)':', var next, ..] && (next == ':' || Token.IsHexDigit(next))));

    // "I/O" and "read/write" are words, and so is the dotted name of a class or a logger.
    private static bool IsPathOrHost(ReadOnlySpan<byte> word, Token token)
    {
        if (token.Has(ByteKinds.Slash))
        {
            int slash = word.IndexOf((byte)'/');
            return slash == 0 || token.Has(ByteKinds.Dot) || word[0] == '~' || word[(slash + 1)..].IndexOf((byte)'/') >= 0;
        }

        int label = 0;
        while (label < word.Length && label < 8 && word[^(label + 1)] != '.')
        {
            label++;
        }

        ulong key = label == 8 ? token.Key : token.Key & ((1UL << (8 * label)) - 1);
        return label == 2 || TemplateWords.RoleOf(key) == WordRole.Suffix;
    }
}
