using System.Text;

namespace CvmCoverage.Files;

/// <summary>Tells from a file's first bytes how its text is encoded, or that it is not text.</summary>
internal static class EncodingSniffer
{
    public const int SniffSize = 4096;

    private static readonly (int At, string Magic, string Kind, string Advice)[] Binaries =
    [
        (0, "ElfFile\0", "the first bytes of a Windows event log", "Copy it again, or try Get-WinEvent -Path <file>."),
        (0, "LPKSHHRH", "a systemd journal", "Pipe in the output of journalctl --file <file> --output cat."),
        (0, "PK\x03\x04", "a zip archive inside something else", "Unpack it, and name the archive or its files."),
        (0, "BZh91AY&SY", "packed with bzip2", "Pipe in the output of bzcat."),
        (0, "\u00FD7zXZ\0", "packed with xz", "Pipe in the output of xzcat."),
        (0, "(\u00B5/\u00FD", "packed with zstd", "Pipe in the output of zstdcat."),
        (0, "\u0089CVM\r\n\u001A\n", "a saved estimator", "Open it with Import-CoverageEstimator."),
        (0, "SQLite format 3\0", "an SQLite database", "Pipe in the output of sqlite3."),
        (257, "ustar\0", "a tar archive", "Unpack it with tar -xf."),
        (257, "ustar  \0", "a tar archive", "Unpack it with tar -xf."),
    ];

    /// <summary>The encoding that a byte-order mark declares, if there is one.</summary>
    /// <param name="start">The bytes.</param>
    /// <param name="wide">UTF-32 is possible.</param>
    public static Encoding? FromMark(ReadOnlySpan<byte> start, bool wide) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] when wide => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] when wide => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>UTF-16 or UTF-8, for a file with no mark.</summary>
    public static Encoding Guess(ReadOnlySpan<byte> start)
    {
        foreach ((int at, string magic, string kind, string advice) in Binaries)
        {
            if (HasMagic(start, at, magic))
            {
                throw new CoverageException(Fault.BinaryFile, $"The file is {kind}, not text. {advice}");
            }
        }

        if (start.IndexOf((byte)0) < 0)
        {
            return Encoding.UTF8;
        }

        if (IsUtf16(start, lowByte: 0))
        {
            return Encoding.Unicode;
        }

        return IsUtf16(start, lowByte: 1) ? Encoding.BigEndianUnicode : Encoding.UTF8;
    }

    /// <summary>
    /// Refuses a file whose start, once mended, is not text. Real logs have the odd control character.
    /// </summary>
    public static void RequireText(ReadOnlySpan<byte> mended)
    {
        int controls = 0, zeros = 0;
        uint kinds = 0;
        foreach (byte value in mended)
        {
            if (value is < (byte)'\a' or (> (byte)'\r' and < (byte)' ' and not 0x1B))
            {
                controls++;
                zeros += value == 0 ? 1 : 0;
                kinds |= 1u << value;
            }
        }

        // Each step clears the lowest bit, so something is left of four kinds or more.
        for (int step = 0; step < 3; step++)
        {
            kinds &= kinds - 1;
        }

        if (mended.IsEmpty || (controls * 50 > mended.Length && (zeros >= 2 || kinds != 0)))
        {
            throw new CoverageException(
                Fault.BinaryFile,
                "The file is binary, not text. Pipe in the output of a program that reads it. "
                    + "If it is text after all, name its encoding with -Encoding.");
        }
    }

    private static bool HasMagic(ReadOnlySpan<byte> start, int at, string magic)
    {
        int same = 0;
        while (same < magic.Length && at + same < start.Length && start[at + same] == magic[same])
        {
            same++;
        }

        return same == magic.Length;
    }

    private static bool IsUtf16(ReadOnlySpan<byte> start, int lowByte)
    {
        int ascii = 0, swapped = 0;
        for (int at = 0; at + 1 < start.Length; at += 2)
        {
            byte low = start[at + lowByte];
            byte high = start[at + 1 - lowByte];
            ascii += high == 0 && low is >= 9 and < 0x7F ? 1 : 0;
            swapped += low == 0 && high != 0 ? 1 : 0;
        }

        // Short lines that each end in a NUL have as many such pairs, but never several in a row.
        return ascii > 2 * swapped && ascii >= 2 && ascii * 40 >= start.Length
            && (EncodingChange.HasAsciiUnits(start[lowByte..]) || !IsNarrowLine(EncodingChange.BeforeZero(start)));
    }

    private static bool IsNarrowLine(ReadOnlySpan<byte> text) => text.Length > 1 && EncodingChange.IsPlainText(text);
}
