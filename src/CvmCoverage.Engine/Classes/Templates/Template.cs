using System.Runtime.CompilerServices;

namespace CvmCoverage.Classes.Templates;

/// <summary>
/// Masks what varies in a log message, in one pass and with no memory of other messages. A token is masked for its
/// shape (<see cref="TokenShapes"/>), or for its place after the token before it. No rule depends on case.
/// </summary>
internal sealed class Template
{
    public const int Version = 1;

    private const int Nowhere = -1;
    private const byte Escape = 0x1B;

    private static readonly ulong[] IdentityEndings = [.. new[] { "user", "host", "name" }.Select(TemplateWords.KeyOf)];
    private static readonly ulong[] IdEndings = [.. new[] { "_id", "-id", ".id" }.Select(TemplateWords.KeyOf)];
    private static readonly ulong[] VerbEndings = [.. new[] { "ing", "ion" }.Select(TemplateWords.KeyOf)];

    private byte[] _masked = [];
    private int _length;

    // Where in the output the next mask goes, if it joins what came before: an earlier mask, or the name of a month.
    private int _joinAt;
    private bool _afterMask;
    private bool _inDate;
    private bool _afterUser;

    public ReadOnlySpan<byte> Mask(ReadOnlySpan<byte> text, bool keepsNumbers = false)
    {
        _ = keepsNumbers;
        // At worst, each byte becomes a mask of three.
        if (_masked.Length < 3 * text.Length)
        {
            _masked = new byte[Math.Max(3 * text.Length, 1024)];
        }

        (_length, _joinAt, _afterMask, _inDate) = (0, Nowhere, false, false);
        (int lastEnd, ulong lastKey) = (Nowhere, 0);
        for (int at = 0; (at = CopyDividers(text, at)) < text.Length;)
        {
            Token token = Token.Scan(text, at);
            at = TokenShapes.EndOfVariable(text, token);
            if (at < 0)
            {
                AddWord(text, token, lastEnd, lastKey);
                at = token.End;
            }
            else
            {
                AddMask();
            }

            (lastEnd, lastKey) = (token.End, token.Key);
        }

        return new ReadOnlySpan<byte>(_masked, 0, _length);
    }

    private static byte ByteAt(ReadOnlySpan<byte> text, int at) => (uint)at < (uint)text.Length ? text[at] : (byte)0;

    // Dates and numbers are formatted with no-break spaces too: U+00A0 and U+202F.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SpaceLength(ReadOnlySpan<byte> text, int at) =>
        text[at] is (byte)' ' or (>= 9 and <= 13) ? 1 : text[at] < 0x80 ? 0 : text[at..] switch { [0xC2, 0xA0, ..] => 2, [0xE2, 0x80, 0xAF, ..] => 3, _ => 0 };

    // ESC [ 1;31 m. Left in, its digits would mask the word that it colours.
    private static int ColourCodeLength(ReadOnlySpan<byte> text)
    {
        int end = 2;
        while ((char)ByteAt(text, end) is (>= '0' and <= '9') or ';')
        {
            end++;
        }

        return ByteAt(text, 1) == '[' && ByteAt(text, end) is (byte)'m' ? end + 1 : 0;
    }

    // user=ann, "host": "web", Account Name:  ann. In "user= host=web" the second key is not the first one's value.
    private static bool IsIdentityValue(ReadOnlySpan<byte> text, Token token, int keyEnd, ulong key)
    {
        bool hasSign = false;
        foreach (byte value in text[keyEnd..token.Start])
        {
            hasSign |= value is (byte)'=' or (byte)':';
            if ((char)value is not ('=' or ':' or ' ' or '\t' or '"' or '\'' or '[' or '<'))
            {
                return false;
            }
        }

        WordRole role = TemplateWords.RoleOf(key);
        return (char)ByteAt(text, token.End) is not '=' && (hasSign
            ? role is WordRole.Identity or WordRole.User || Array.IndexOf(IdentityEndings, key & 0xFFFFFFFF) >= 0 || Array.IndexOf(IdEndings, key & 0xFFFFFF) >= 0
            : role is WordRole.User && !IsProse(token));
    }

    // "User logged out" and "user authentication" name nobody.
    private static bool IsProse(Token word) => TemplateWords.RoleOf(word.Key) is WordRole.Prose or WordRole.Identity or WordRole.User
        || (word.Length > 5 && ((word.Key & 0xFFFF) == ('e' << 8 | 'd') || Array.IndexOf(VerbEndings, word.Key & 0xFFFFFF) >= 0));

    // One quoted word in a sentence, and not a key or a value of JSON.
    private static bool IsQuoted(ReadOnlySpan<byte> text, Token token, int lastEnd) =>
        token.Start == lastEnd + 2 && text[lastEnd] == ' ' && (char)text[token.Start - 1] is '\'' or '"'
        && ByteAt(text, token.End) == text[token.Start - 1] && ByteAt(text, token.End + 1) != ':';

    // RFC 3164: "Mar  2 09:14:07 host program: ...".
    private static bool IsSyslogHost(ReadOnlySpan<byte> text, Token token) =>
        token.Start >= 9 && text[(token.Start - 9)..token.Start] is [_, _, (byte)':', _, _, (byte)':', _, _, (byte)' '] && ByteAt(text, token.End) == ' ';

    private int CopyDividers(ReadOnlySpan<byte> text, int at)
    {
        for (; at < text.Length && !Token.CanStartWith(text[at]); at++)
        {
            byte value = text[at];
            if (value == Escape && ColourCodeLength(text[at..]) is var length and > 0)
            {
                at += length - 1;
                continue;
            }

            if (SpaceLength(text, at) is var width and > 0)
            {
                // Columns are padded to fit what varies, so the width of a gap varies too.
                at += width - 1;
                _masked[_length] = (byte)' ';
                _length += _length > 0 && _masked[_length - 1] != ' ' ? 1 : 0;
                continue;
            }

            if (value == ')' && new ReadOnlySpan<byte>(_masked, 0, _length) is [.., (byte)'*', (byte)'>', (byte)' ', (byte)'('])
            {
                AddMask(); // A remark on what varies, such as the name of an address, may be empty.
            }

            _masked[_length++] = value;
            if (value is not ((byte)':' or (byte)','))
            {
                (_joinAt, _afterMask, _inDate) = (Nowhere, false, false);
            }
        }

        return at;
    }

    private void AddWord(ReadOnlySpan<byte> text, Token token, int lastEnd, ulong lastKey)
    {
        WordRole role = TemplateWords.RoleOf(token.Key);
        bool varies = _afterMask
            ? role is WordRole.Calendar or WordRole.Unit
                || (token is { IsHex: true, Length: <= 4 } && text[token.Start - 1] == ':')
                || (_inDate && role != WordRole.Prose && IsSyslogHost(text, token))
            : lastEnd != Nowhere && _joinAt == Nowhere && !IsMidSentence(text, token, lastEnd)
                && (IsQuoted(text, token, lastEnd) || IsIdentityValue(text, token, lastEnd, lastKey));
        _afterUser = role == WordRole.User;
        _inDate = role == WordRole.Calendar;
        if (varies)
        {
            AddMask();
            return;
        }

        _joinAt = role != WordRole.Calendar ? Nowhere : _joinAt == Nowhere ? _length : _joinAt;
        _afterMask = false;
        text[token.Start..token.End].CopyTo(_masked.AsSpan(_length, token.Length));
        _length += token.Length;
    }

    // The usual case, in which no rule about places can apply.
    private bool IsMidSentence(ReadOnlySpan<byte> text, Token token, int lastEnd) => token.Start == lastEnd + 1 && text[lastEnd] == ' ' && !_afterUser;

    private void AddMask()
    {
        _joinAt = _joinAt == Nowhere ? _length : _joinAt;
        (_masked[_joinAt], _masked[_joinAt + 1], _masked[_joinAt + 2]) = ((byte)'<', (byte)'*', (byte)'>');
        (_length, _afterMask) = (_joinAt + 3, true);
    }
}
