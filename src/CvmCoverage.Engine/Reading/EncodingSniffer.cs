using System.Text;

namespace CvmCoverage.Reading;

/// <summary>Tells from a file's first bytes how its text is encoded, or that it is not text.</summary>
internal static class EncodingSniffer
{
    public const int SniffSize = 4096;

    // UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    private static readonly (string Magic, string Kind, string Advice)[] Binaries =
    [
        ("ElfFile\0", "a Windows event log", "Read it with Get-WinEvent -Path <file>, and pipe the events in."),
        ("LPKSHHRH", "a systemd journal", "Read it with journalctl --file <file> --output cat, and pipe the lines in."),
        ("PK\x03\x04", "a zip archive or a workbook", "Unpack it with Expand-Archive, or save the sheet as CSV."),
        ("BZh91AY&SY", "packed with bzip2", "Pipe in the output of bzcat."),
        ("\u00FD7zXZ\0", "packed with xz", "Pipe in the output of xzcat."),
        ("(\u00B5/\u00FD", "packed with zstd", "Pipe in the output of zstdcat."),
        ("\u0089CVM\r\n\u001A\n", "a saved estimator", "Open it with Import-CoverageEstimator."),
    ];

    /// <summary>The encoding that a byte-order mark declares, if there is one.</summary>
    public static Encoding? FromMark(ReadOnlySpan<byte> start)
    {
        foreach (Encoding encoding in Marked)
        {
            if (start.StartsWith(encoding.GetPreamble()))
            {
                return encoding;
            }
        }

        return null;
    }

    /// <summary>UTF-16 or UTF-8, for a file with no mark.</summary>
    public static Encoding Guess(ReadOnlySpan<byte> start)
    {
        string bytes = new([.. start.ToArray().Select(value => (char)value)]);
        foreach ((string magic, string kind, string advice) in Binaries)
        {
            if (bytes.StartsWith(magic, StringComparison.Ordinal))
            {
                throw new CoverageException(Fault.BinaryFile, $"The file is {kind}, not text. {advice}");
            }
        }

        Encoding encoding = IsUtf16(start, lowByte: 0) ? Encoding.Unicode : IsUtf16(start, lowByte: 1) ? Encoding.BigEndianUnicode : Encoding.UTF8;
        return IsText(encoding.GetString(start)) ? encoding : throw new CoverageException(
            Fault.BinaryFile,
            "The file is binary, not text. Pipe in the output of a program that reads it. If it is text after all, name its encoding with -Encoding.");
    }

    // In any script, a log has digits, spaces and line ends, and in UTF-16 each of those is paired with a zero byte.
    private static bool IsUtf16(ReadOnlySpan<byte> start, int lowByte)
    {
        int ascii = 0, swapped = 0;
        for (int at = 0; at + 1 < start.Length; at += 2)
        {
            (byte low, byte high) = (start[at + lowByte], start[at + 1 - lowByte]);
            ascii += high == 0 && low is >= 9 and < 0x7F ? 1 : 0;
            swapped += low == 0 && high != 0 ? 1 : 0;
        }

        return ascii > 2 * swapped && ascii >= 2 && ascii * 40 >= start.Length;
    }

    // Real logs have the odd control character, and a writer that reserves space leaves zeros at the end.
    private static bool IsText(string start)
    {
        string text = start.TrimEnd('\0');
        char[] controls = [.. text.Where(character => character is < '\a' or (> '\r' and < ' ' and not '\u001B'))];
        bool looksBinary = controls.Length * 50 > text.Length && (controls.Count(character => character == 0) >= 2 || controls.Distinct().Count() >= 4);
        return !looksBinary && (text.Length > 0 || start.Length == 0);
    }
}
