using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// Takes out what is only for the eye. Version 1 takes out colours. Later ones take out every control sequence of a
/// terminal, and make spaces of the no-break spaces that a log gets on its way through a mail or a web page.
/// </summary>
internal sealed class Decoration(RuleBook rules)
{
    private const byte Escape = 0x1B;
    private const byte LeadOfNoBreakSpace = 0xC2;

    private readonly TextBuffer _plain = new();

    [MethodImpl(Hot.Inline)]
    public static bool MayBeIn(ReadOnlySpan<byte> text) => text.IndexOfAny(Escape, LeadOfNoBreakSpace) >= 0;

    /// <summary>The text itself if it has none, and otherwise a copy that is valid until the next call.</summary>
    [MethodImpl(Hot.Inline)]
    public ByteRange Without(ByteRange text) => MayBeIn(text.Text) ? Strip(text.Text) : text;

    // ESC [ 0 K, or ESC ( B
    private static int LengthOfSequence(ReadOnlySpan<byte> text)
    {
        if (text.At(1) != '[')
        {
            return text.At(1) == '(' && AsciiText.IsLetter(text.At(2)) ? 3 : 0;
        }

        int end = 2;
        while ((char)text.At(end) is >= '0' and <= '?')
        {
            end++;
        }

        return AsciiText.IsLetter(text.At(end)) ? end + 1 : 0;
    }

    [MethodImpl(Hot.Path)]
    private ByteRange Strip(ReadOnlySpan<byte> text)
    {
        _plain.Clear();
        for (int at; (at = text.IndexOfAny(Escape, LeadOfNoBreakSpace)) >= 0;)
        {
            _plain.Append(text[..at]);
            text = text[at..];
            text = text[TakeFirst(text)..];
        }

        _plain.Append(text);
        return _plain.Range;
    }

    // Returns how many bytes it has dealt with.
    private int TakeFirst(ReadOnlySpan<byte> text)
    {
        if (rules.Version >= 2 && text is [LeadOfNoBreakSpace, 0xA0, ..])
        {
            _plain.Append((byte)' ');
            return 2;
        }

        int length = rules.Version >= 2 && text[0] == Escape ? LengthOfSequence(text) : Colours.LengthAt(text, 0);
        if (length == 0)
        {
            _plain.Append(text[0]);
        }

        return Math.Max(1, length);
    }
}
