using System.Runtime.CompilerServices;
using CvmCoverage.Platform;
using CvmCoverage.Text;

namespace CvmCoverage.Classes.Templates;

/// <summary>What lies between tokens, and is not copied as it stands.</summary>
internal static class Dividers
{
    private const byte Escape = 0x1B;

    /// <summary>Dates and numbers are formatted with no-break spaces too: U+00A0 and U+202F.</summary>
    [MethodImpl(Hot.Inline)]
    public static int EndOfSpaces(ReadOnlySpan<byte> text, int at)
    {
        for (int width = 1; width > 0; at += width)
        {
            width = text[at..] switch
            {
                [(byte)' ' or (>= 9 and <= 13), ..] => 1,
                [0xC2, 0xA0, ..] => 2,
                [0xE2, 0x80, 0xAF, ..] => 3,
                _ => 0,
            };
        }

        return at;
    }

    /// <summary>ESC [ 1;31 m. Left in, its digits would mask the word that it colours.</summary>
    [MethodImpl(Hot.Inline)]
    public static int ColourCodeLength(ReadOnlySpan<byte> text, int start)
    {
        if (text[start] != Escape || text.At(start + 1) != '[')
        {
            return 0;
        }

        int end = start + 2;
        while ((char)text.At(end) is (>= '0' and <= '9') or ';')
        {
            end++;
        }

        return text.At(end) == 'm' ? end + 1 - start : 0;
    }
}
