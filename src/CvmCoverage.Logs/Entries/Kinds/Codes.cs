using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

internal enum News : byte
{
    /// <summary>Whatever its digits are.</summary>
    Never,

    /// <summary>With other digits it might be.</summary>
    NotThisNumber,

    Yes,
}

/// <summary>
/// The numbers that stay in an entry's kind, because a new one is news. No other rule of a mask tells one digit from
/// another, and <see cref="KnownResults"/> relies on that.
/// </summary>
internal sealed class Codes(RuleBook rules) : IKeeper
{
    private const int LongestCue = 16;

    private readonly WordTable<Cue> _cues = rules.Cues;

    /// <summary>The places where other digits might have given another result. Its reader clears it.</summary>
    public List<(int Start, int End)> DigitsRead { get; } = [];

    [MethodImpl(Hot.Path)]
    public bool KeepsToken(ReadOnlySpan<byte> text, Token token, bool followsRequest)
    {
        News news = Judge(text, token, followsRequest);
        if (news != News.Never)
        {
            SeesDigits(token);
        }

        return news == News.Yes;
    }

    // relation "payments", and also Invalid column name 'total'
    public bool KeepsWord(ReadOnlySpan<byte> text, Token word)
    {
        if ((char)text.At(word.Start - 1) is not ('"' or '\''))
        {
            return false;
        }

        int at = word.Start;
        ReadOnlySpan<byte> before = WordBefore(text, ref at);
        return rules.PartNames[before.SequenceEqual("name"u8) ? WordBefore(text, ref at) : before];
    }

    public void SeesDigits(Token word) => DigitsRead.Add((word.Start, word.End));

    [MethodImpl(Hot.Inline)]
    private News Judge(ReadOnlySpan<byte> text, Token token, bool followsRequest)
    {
        ReadOnlySpan<byte> word = text[token.Start..token.End];
        if (token.Has(ByteKinds.Dot | ByteKinds.Slash | ByteKinds.BackslashOrAt))
        {
            return News.Never;
        }

        if (!AsciiText.IsDigit(word[0]) && word[0] != '-')
        {
            return AsciiText.IsUpper(word[0]) && IsProductCode(word) ? News.Yes : News.Never;
        }

        int before = token.Start;
        Cue cue = _cues[WordBefore(text, ref before)];
        if (cue is Cue.CodeWord or Cue.StatusWord or Cue.With)
        {
            cue = Combine(_cues[WordBefore(text, ref before)], cue);
        }

        if (cue == Cue.Code)
        {
            return News.Yes;
        }

        if (word.Length == 3 && !token.Has(~ByteKinds.Digit) && IsPlaceOfStatus(text, token, cue, followsRequest))
        {
            return IsStatus(word) ? News.Yes : News.NotThisNumber;
        }

        if (cue != Cue.Address && HasShapeOfHResult(word))
        {
            return IsFailure(word) ? News.Yes : News.NotThisNumber;
        }

        return News.Never;
    }

    private static Cue Combine(Cue first, Cue second) => (first, second) switch
    {
        (Cue.Failure or Cue.With, Cue.CodeWord) or (Cue.Failure, Cue.StatusWord) => Cue.Code,
        (Cue.Status or Cue.StatusWord or Cue.Response, Cue.CodeWord) or (Cue.Status, Cue.With) => Cue.Status,
        (_, Cue.StatusWord) => Cue.Status,
        _ => Cue.Result,
    };

    // Looks back over signs and quotes for a word, and moves to its start.
    [MethodImpl(Hot.Inline)]
    private static ReadOnlySpan<byte> WordBefore(ReadOnlySpan<byte> text, scoped ref int at)
    {
        int end = at;
        while (at - end < 4 && (char)text.At(end - 1) is ' ' or '=' or ':' or '"' or '\'' or '(' or '[')
        {
            end--;
        }

        at = end;
        while (end - at < LongestCue && (AsciiText.IsLetter(text.At(at - 1)) || text.At(at - 1) == '_'))
        {
            at--;
        }

        return text[at..end];
    }

    // ORA-00942, AADSTS50126, SQL0204N
    private bool IsProductCode(ReadOnlySpan<byte> word)
    {
        int letters = AsciiText.SkipLetters(word, 0);
        int digits = word.At(letters) == '-' ? letters + 1 : letters;
        int end = AsciiText.SkipDigits(word, digits);
        return end - digits is >= 4 and <= 7 && word.Length - end <= 1 && AsciiText.IsUpper(word[letters - 1])
            && rules.Products[word[..letters]];
    }

    [MethodImpl(Hot.Inline)]
    private static bool HasShapeOfHResult(ReadOnlySpan<byte> word) =>
        (word.Length == 10 && AsciiText.HasShape(word, 0, "0x"u8))
        || (word.Length == 11 && AsciiText.HasShape(word, 0, "-0000000000"u8));

    // The top bits say so. A signed one, in decimal, is just above -2^31.
    private static bool IsFailure(ReadOnlySpan<byte> word) =>
        word.StartsWith("-214"u8) || word.StartsWith("-10737"u8) || (word[0] == '0'
            && ((char)AsciiText.Lower(word[2]), (char)word[3]) is ('8', _) or ('c', '0' or '1') or ('d' or 'e', '0'));

    [MethodImpl(Hot.Inline)]
    private static bool IsStatus(ReadOnlySpan<byte> word) =>
        AsciiText.NumberOf(word) is (>= 100 and <= 103) or (>= 200 and <= 208) or (>= 300 and <= 308)
            or (>= 400 and <= 431) or 444 or 451 or 499 or (>= 500 and <= 511) or (>= 520 and <= 530);

    [MethodImpl(Hot.Path)]
    private bool IsPlaceOfStatus(ReadOnlySpan<byte> text, Token token, Cue cue, bool followsRequest)
    {
        int next = token.End;
        while (next - token.End < 3 && (char)text.At(next) is ' ' or '(' or ')')
        {
            next++;
        }

        ReadOnlySpan<byte> after = text[next..AsciiText.SkipLetters(text, next)];
        if (!after.IsEmpty)
        {
            // It may be the start of an id, as the b of b7f3a9c02 is.
            DigitsRead.Add((next, Math.Min(text.Length, next + after.Length + 1)));
        }

        if (TemplateWords.RoleOf(after) == WordRole.Unit)
        {
            return false;
        }

        if (cue is Cue.Status or Cue.Response || (followsRequest && cue == Cue.Result))
        {
            return true;
        }

        ReadOnlySpan<byte> before = text[..Math.Max(0, token.Start - 1)];
        bool followsMask = !AsciiText.IsLetter(before.At(before.Length - 1)) || HasSlash(before);
        bool hasReason = AsciiText.IsUpper(after.At(0)) && rules.Reasons[after];
        return (hasReason && cue != Cue.Address && (cue != Cue.None || followsMask))
            || (followsMask && before[Math.Max(0, before.Length - 9)..].IndexOf("HTTP/"u8) >= 0)
            || (followsMask && followsRequest && text[token.Start - 1] != '=');
    }

    private static bool HasSlash(ReadOnlySpan<byte> before) =>
        before[(before.LastIndexOfAny((byte)' ', (byte)',') + 1)..].IndexOf((byte)'/') >= 0;
}
