using System.Runtime.CompilerServices;

namespace CvmCoverage.Text;

/// <summary>A terminal's colour codes, such as ESC [ 1;31 m.</summary>
internal static class Colours
{
    private const byte Escape = 0x1B;

    /// <summary>The length of the code that starts here, or 0.</summary>
    [MethodImpl(Hot.Inline)]
    public static int LengthAt(ReadOnlySpan<byte> text, int start)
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
