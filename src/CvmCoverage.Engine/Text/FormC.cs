using System.Text;

namespace CvmCoverage.Text;

/// <summary>Unicode normalization form C, for any text at all.</summary>
internal static class FormC
{
    /// <summary>True when the text is certainly in form C, as that of most logs is: this allocates nothing.</summary>
    public static bool IsSurely(ReadOnlySpan<byte> text)
    {
        for (int at = 0; at < text.Length;)
        {
            if (!IsStable(Utf8Text.Read(text, ref at)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The runtime refuses a string with a noncharacter in it. None combines, so the text is cut at each.</summary>
    public static string Normalize(string text)
    {
        StringBuilder? done = null;
        int start = 0;
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] < 0xD800)
            {
                continue;
            }

            int width = char.IsSurrogatePair(text, at) ? 2 : 1;
            int codePoint = width == 2 ? char.ConvertToUtf32(text, at) : text[at];
            if ((codePoint & 0xFFFE) == 0xFFFE || codePoint is <= 0xDFFF or (>= 0xFDD0 and <= 0xFDEF))
            {
                (done ??= new StringBuilder()).Append(text.Substring(start, at - start).Normalize()).Append(text, at, width);
                start = at + width;
            }

            at += width - 1;
        }

        return done is null ? text.Normalize() : done.Append(text.Substring(start).Normalize()).ToString();
    }

    // Blocks whose characters are in form C and combine with nothing before them.
    private static bool IsStable(int codePoint) => codePoint is < 0x0300 // Latin
        or (>= 0x0388 and <= 0x0482) // Greek, Cyrillic
        or (>= 0x2002 and <= 0x20C0) // punctuation, currencies
        or (>= 0x2500 and <= 0x27BF) // boxes, symbols
        or (>= 0x3000 and <= 0x3029) or (>= 0x3041 and <= 0x3096) or (>= 0x30A0 and <= 0x30FF) // kana
        or (>= 0x4E00 and <= 0x9FFF) // Han
        or (>= 0xAC00 and <= 0xD7A3) // Hangul syllables
        or (>= 0xFF01 and <= 0xFFFD) // full-width forms
        or (>= 0x1F300 and <= 0x1FAFF); // emoji
}
