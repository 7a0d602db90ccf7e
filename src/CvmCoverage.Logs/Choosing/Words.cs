using System.Globalization;

namespace CvmCoverage.Choosing;

/// <summary>
/// A word is a run of letters, marks and digits, with any apostrophes that stand between two of them.
/// </summary>
internal static class Words
{
    /// <summary>
    /// Returns the next word at or after <paramref name="at"/> and moves past it; empty when none is left.
    /// </summary>
    public static ReadOnlySpan<byte> Next(ReadOnlySpan<byte> text, scoped ref int at)
    {
        int start = at, end = at;
        while (at < text.Length)
        {
            bool followsLetter = at == end && end > start;
            int codePoint = Utf8Text.Read(text, ref at);
            if (IsWordCharacter(codePoint))
            {
                end = at;
            }
            else if (end == start)
            {
                start = end = at;
            }
            else if (!followsLetter || codePoint is not ('\'' or '\u2019'))
            {
                break;
            }
        }

        return text[start..end];
    }

    private static bool IsWordCharacter(int codePoint)
    {
        if (codePoint < 0x80)
        {
            return (uint)((codePoint | 0x20) - 'a') < 26 || (uint)(codePoint - '0') < 10;
        }

        UnicodeCategory category = codePoint <= char.MaxValue
            ? CharUnicodeInfo.GetUnicodeCategory((char)codePoint)
            : CharUnicodeInfo.GetUnicodeCategory(char.ConvertFromUtf32(codePoint), 0);

        // The enumeration starts with the five kinds of letter, the three kinds of mark, and the decimal digits.
        return category <= UnicodeCategory.DecimalDigitNumber;
    }
}
