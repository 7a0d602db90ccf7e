using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>What a <see cref="Shape"/> is made of. Most are written as their name in braces, as in {digits}.</summary>
internal enum StepKind : byte
{
    /// <summary>Plain text, or one of several: {error|fatal}. A { is written twice.</summary>
    Literal,

    /// <summary>A gap: any text, or none.</summary>
    Text,

    /// <summary>A gap that ends within the first 200 bytes, as the fields of a heading do.</summary>
    Few,

    /// <summary>A gap of one byte or more, with no blank in it.</summary>
    Word,

    /// <summary>A time in any layout, or in the one that follows a colon: {time:md}.</summary>
    Time,

    /// <summary>A level's word, or one of the letters that follow a colon: {level:W|E}.</summary>
    Level,
    Digits,

    /// <summary>Letters, digits, dots, dashes and underscores: a name in some program.</summary>
    Name,

    /// <summary>Capitals and then digits, as in CS0103.</summary>
    Code,

    /// <summary>After a time, the minutes to add for UTC, with their sign.</summary>
    Bias,

    /// <summary>Nothing but blanks is left.</summary>
    End,

    /// <summary>One or more spaces or tabs.</summary>
    Blanks,

    /// <summary>Any spaces and signs that stand between the fields of a heading, or none.</summary>
    Dividers,

    /// <summary>A bracket with all that it holds: {bracket:[} or {bracket:(}.</summary>
    Bracket,

    /// <summary>Takes nothing, but what follows must look so, with 0 for any digit: {before:00:00}.</summary>
    Before,

    /// <summary>Takes nothing, but the text must go on.</summary>
    More,

    /// <summary>«</summary>
    MessageStart,

    /// <summary>»</summary>
    MessageEnd,
}

/// <summary>One step of a <see cref="Shape"/>.</summary>
/// <param name="argument">Its text, or what follows its colon.</param>
internal sealed class Step(StepKind kind, string argument, byte[][] texts, Piece piece)
{
    public const int None = -1;

    private const int LongestPrefix = 12;

    private bool[]? _startsWith;

    public StepKind Kind => kind;

    /// <summary>The argument in UTF-8, divided into its choices.</summary>
    public byte[][] Texts => texts;

    public Piece Piece => piece;

    public bool IsGap { get; } = kind is StepKind.Text or StepKind.Few or StepKind.Word;

    public bool IsMark => kind is StepKind.MessageStart or StepKind.MessageEnd;

    /// <summary>Returns where it ends, or <see cref="None"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public int Match(ReadOnlySpan<byte> text, int at, ShapeMatch match) =>
        kind == StepKind.Literal ? EndOfChoice(text, at) : MatchOther(text, at, match);

    [MethodImpl(Hot.Path)]
    private int MatchOther(ReadOnlySpan<byte> text, int at, ShapeMatch match)
    {
        switch (kind)
        {
            case StepKind.Time:
                return match.ReadTime(text, at, argument);
            case StepKind.Level when texts.Length == 0:
                return match.ReadLevel(text, at, AsciiText.SkipLetters(text, at), mayBeLetter: false);
            case StepKind.Level:
                return match.ReadLevel(text, at, EndOfChoice(text, at), mayBeLetter: true);
            case StepKind.Digits:
                return NotEmpty(at, AsciiText.SkipDigits(text, at));
            case StepKind.Name:
                return NotEmpty(at, HeadingText.EndOfName(text, at));
            case StepKind.Code:
                return EndOfCode(text, at);
            case StepKind.Bias:
                return match.ReadBias(text, at);
            case StepKind.End:
                return AsciiText.SkipBlanks(text, at) == text.Length ? text.Length : None;
            case StepKind.Blanks:
                return NotEmpty(at, AsciiText.SkipBlanks(text, at));
            case StepKind.Dividers:
                return HeadingText.SkipDividers(text, at);
            case StepKind.Bracket:
                return text.At(at) == texts[0][0] ? HeadingText.EndOfBracket(text, at) : None;
            case StepKind.Before:
                return AsciiText.HasShape(text, at, texts[0]) ? at : None;
            case StepKind.More:
                return at < text.Length ? at : None;
            default:
                match.Mark(isStart: kind == StepKind.MessageStart, at);
                return at;
        }
    }

    /// <summary>The furthest that a gap can reach.</summary>
    [MethodImpl(Hot.Inline)]
    public int LastEnd(ReadOnlySpan<byte> text, int start) => kind switch
    {
        StepKind.Word => AsciiText.EndOfWord(text, start),
        StepKind.Few => Math.Min(text.Length, HeadingText.Reach - 1),
        _ => text.Length,
    };

    /// <summary>The first place from one to another where it may match, or <see cref="None"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public int NextStart(ReadOnlySpan<byte> text, int from, int last)
    {
        if (kind != StepKind.Literal || texts.Length > 1)
        {
            bool[] startsWith = _startsWith ??= FirstBytes();
            while (from < last && !startsWith[text[from]])
            {
                from++;
            }

            return from;
        }

        int found = text[from..Math.Min(text.Length, last + texts[0].Length)].IndexOf(texts[0]);
        return found < 0 ? None : from + found;
    }

    /// <summary>Whether a match can start with this byte. Where that is hard to say, it can.</summary>
    public bool MayStartWith(byte first) => kind switch
    {
        StepKind.Literal or StepKind.Bracket => HasChoiceWith(first),
        StepKind.Level => texts.Length == 0 || HasChoiceWith(first),
        StepKind.Name => HeadingText.IsInName(first),
        StepKind.Before => texts[0][0] == '0' ? AsciiText.IsDigit(first) : AsciiText.Lower(first) == texts[0][0],
        StepKind.Time when argument is ['M' or 'Y', ..] => AsciiText.IsDigit(first),
        StepKind.Digits => AsciiText.IsDigit(first),
        StepKind.Blanks => AsciiText.IsBlank(first),
        _ => true,
    };

    [MethodImpl(Hot.Inline)]
    private static int NotEmpty(int start, int end) => end > start ? end : None;

    private static int EndOfCode(ReadOnlySpan<byte> text, int start)
    {
        int digits = start;
        while (digits - start < LongestPrefix && AsciiText.IsUpper(text.At(digits)))
        {
            digits++;
        }

        return digits == start ? None : NotEmpty(digits, AsciiText.SkipDigits(text, digits));
    }

    private bool[] FirstBytes() => [.. Enumerable.Range(0, 256).Select(first => MayStartWith((byte)first))];

    private bool HasChoiceWith(byte first)
    {
        foreach (byte[] choice in texts)
        {
            if (choice.Length == 0 || choice[0] == first)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Inline)]
    private int EndOfChoice(ReadOnlySpan<byte> text, int at)
    {
        foreach (byte[] choice in texts)
        {
            if (choice.Length == 0
                || (text.At(at) == choice[0] && (choice.Length == 1 || text[at..].StartsWith(choice))))
            {
                return at + choice.Length;
            }
        }

        return None;
    }
}
