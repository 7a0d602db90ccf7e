using System.Runtime.CompilerServices;

namespace CvmCoverage.Templates;

/// <summary>The tokens that vary wherever they stand, known by their shape alone.</summary>
internal static class TokenShapes
{
    private const int None = -1;

    private static readonly ulong Exception = TemplateWords.KeyOf("exception"u8);
    private static readonly ulong[] Error = TemplateWords.KeysOf("error");

    /// <summary>
    /// Returns where the varying text that starts with this token ends, or -1 if it has no such shape.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static int EndOfVariable(ReadOnlySpan<byte> text, Token token)
    {
        // Most tokens are a number or a plain word, with nothing after them that could change that.
        bool endsPlainly = (char)text.At(token.End) is not (':' or '?');
        if (AsciiText.IsDigit(text[token.Start]) && (endsPlainly || AsciiText.IsDigit(text.At(token.End + 1))))
        {
            return token.Has(ByteKinds.Slash) ? EndOfAnyShape(text, token) : token.End;
        }

        bool isPlainWord = (token.Kinds & ~ByteKinds.HexLetter) == ByteKinds.OtherLetter;
        return endsPlainly && isPlainWord ? None : EndOfAnyShape(text, token);
    }

    [MethodImpl(Hot.Path)]
    private static int EndOfAnyShape(ReadOnlySpan<byte> text, Token token)
    {
        ReadOnlySpan<byte> word = text[token.Start..token.End], rest = text[token.End..];
        bool hasQuery = rest is [(byte)'?', > (byte)' ', ..] && token.Has(ByteKinds.Slash);
        if (hasQuery || rest is [(byte)':', (byte)'/', (byte)'/', ..])
        {
            return EndOfUrl(text, token.End);
        }

        bool isDrive = token.Length == 1 && rest is [(byte)':', (byte)'\\' or (byte)'/', ..];
        bool varies = isDrive
            || token.Has(ByteKinds.BackslashOrAt)
            || (token.Has(ByteKinds.Digit) && !IsExceptionType(word, token, rest))
            || (token.Has(ByteKinds.Slash | ByteKinds.Dot) && IsPathOrHost(word, token))
            || (!token.Has(ByteKinds.OtherLetter) && IsHex(token, rest));
        return varies ? token.End : None;
    }

    private static int EndOfUrl(ReadOnlySpan<byte> text, int at)
    {
        while ((char)text.At(at) is > ' ' and < '\xE2' and not ('"' or '\'' or '<' or '>' or ')' or '|'))
        {
            at++;
        }

        return at;
    }

    // Win32Exception, urllib3.MaxRetryError: and psycopg2.errors.UniqueViolation: keep their digits.
    [MethodImpl(Hot.Inline)]
    private static bool IsExceptionType(ReadOnlySpan<byte> word, Token token, ReadOnlySpan<byte> rest)
    {
        bool endsLikeOne = token.Key == Exception || (rest is [] or [(byte)':', ..] && IsError(word, token));
        return endsLikeOne && AsciiText.IsLetter(word[0]) && word.IndexOfAny((byte)'-', (byte)'_', (byte)'/') < 0;
    }

    private static bool IsError(ReadOnlySpan<byte> word, Token token) => TemplateWords.EndsInAny(token.Key, Error)
        || (token.Has(ByteKinds.Dot) && HasErrorModule(word[(word.IndexOf((byte)'.') + 1)..]));

    private static bool HasErrorModule(ReadOnlySpan<byte> path) =>
        AsciiText.StartsIgnoringCase(path, "errors."u8) || AsciiText.StartsIgnoringCase(path, "exceptions."u8);

    // Hex that happens to have no digit: a long run of it, or a group of a MAC or IPv6 address.
    private static bool IsHex(Token token, ReadOnlySpan<byte> rest)
    {
        bool precedesGroup = rest is [(byte)':', var next, ..] && (next == ':' || Token.IsHexDigit(next));
        bool isGroup = precedesGroup && token is { IsHex: true, Length: <= 4 };
        return token.Has(ByteKinds.HexLetter) && (token.Length >= 8 || isGroup);
    }

    // "I/O" and "read/write" are words, and so is the dotted name of a class or a logger.
    [MethodImpl(Hot.Path)]
    private static bool IsPathOrHost(ReadOnlySpan<byte> word, Token token)
    {
        if (token.Has(ByteKinds.Slash))
        {
            int slash = word.IndexOf((byte)'/');
            return slash == 0 || token.Has(ByteKinds.Dot) || word[0] == '~' || word.LastIndexOf((byte)'/') > slash;
        }

        ReadOnlySpan<byte> label = word[(word.LastIndexOf((byte)'.') + 1)..];
        return label.Length == 2 || TemplateWords.RoleOf(label) == WordRole.Suffix;
    }
}
