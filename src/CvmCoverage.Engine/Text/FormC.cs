using System.Globalization;
using System.Text;

namespace CvmCoverage.Text;

/// <summary>Unicode normalization form C, for any text at all.</summary>
internal static class FormC
{
    // No language needs more than 30 in a row (Unicode Standard Annex 15).
    private const int MarkLimit = 250;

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

    /// <summary>
    /// The runtime refuses a string with a noncharacter in it. None combines, so the text is cut at each. It is also
    /// cut in a long run of marks, which the runtime would take quadratic time to sort.
    /// </summary>
    public static string Normalize(string text)
    {
        StringBuilder? done = null;
        int start = 0, marks = 0;
        for (int at = 0, width; at < text.Length; at += width)
        {
            width = char.IsSurrogatePair(text, at) ? 2 : 1;
            int codePoint = width == 2 ? char.ConvertToUtf32(text, at) : text[at];
            marks = codePoint >= 0x0300 && MayBeMark(text, at) ? marks + 1 : 0;
            if (IsRefused(codePoint) || marks > MarkLimit)
            {
                done ??= new StringBuilder();
                done.Append(text.Substring(start, at - start).Normalize()).Append(text, at, width);
                start = at + width;
                marks = 0;
            }
        }

        return done is null ? text.Normalize() : done.Append(text.Substring(start).Normalize()).ToString();
    }

    private static bool IsRefused(int codePoint) =>
        (codePoint & 0xFFFE) == 0xFFFE || codePoint is (>= 0xD800 and <= 0xDFFF) or (>= 0xFDD0 and <= 0xFDEF);

    // The library that normalizes may know marks that this runtime does not.
    private static bool MayBeMark(string text, int at) => CharUnicodeInfo.GetUnicodeCategory(text, at)
        is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.OtherNotAssigned;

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
