using System.Runtime.CompilerServices;

namespace CvmCoverage.Templates;

/// <summary>What lies between tokens, and is not copied as it stands.</summary>
internal static class Dividers
{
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
}
