using System.Text;

namespace CvmCoverage.Text;

/// <summary>Makes valid UTF-8 of a record that is not. Each record stands alone, so a file may mix encodings.</summary>
internal static class TextRepair
{
    // Bytes 0x80 to 0x9F of Windows-1252. Its others are their own code points.
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    /// <summary>Repairs each line by itself.</summary>
    public static void AppendLines(TextBuffer target, ReadOnlySpan<byte> lines, bool isToldUtf8)
    {
        while (!lines.IsEmpty)
        {
            int length = AsciiText.AfterLineEnd(lines, AsciiText.EndOfLine(lines, 0));
            Append(target, lines[..length], isToldUtf8);
            lines = lines[length..];
        }
    }

    /// <param name="target">Where the text goes.</param>
    /// <param name="record">The bytes.</param>
    /// <param name="isToldUtf8">Bad bytes become U+FFFD, and the record is not taken for Windows-1252.</param>
    public static void Append(TextBuffer target, ReadOnlySpan<byte> record, bool isToldUtf8)
    {
        if (ByteKernels.IsUtf8(record))
        {
            target.Append(record);
        }
        else if (isToldUtf8)
        {
            target.Append(Encoding.UTF8.GetString(record));
        }
        else
        {
            foreach (byte value in record)
            {
                target.AppendCodePoint(value is >= 0x80 and <= 0x9F ? Windows1252[value - 0x80] : value);
            }
        }
    }
}
