namespace CvmCoverage.Files;

/// <summary>
/// Tells where UTF-16 starts in UTF-8, and UTF-8 in UTF-16, with no mark to say so: Windows PowerShell appends the one
/// with &gt;&gt; and the other with Add-Content. In any script a log has digits, spaces and line ends, and in UTF-16
/// each of those is paired with a NUL.
/// </summary>
internal static class EncodingChange
{
    public const int Nowhere = -1;

    /// <summary>The most bytes before a line's first NUL that can be found to be UTF-16.</summary>
    public const int LookBack = 64;

    private const int LookAhead = 256;

    /// <summary>Where little-endian UTF-16 starts in the first line of this UTF-8, or <see cref="Nowhere"/>.</summary>
    public static int StartOfUtf16(ReadOnlySpan<byte> text, bool isAtLineStart)
    {
        text = text[..Math.Min(text.Length, LookAhead)];
        int firstUnit = text.IndexOf((byte)0) - 1;
        if (firstUnit < 0 || AsciiText.StartOfLastLine(text[..firstUnit]) > 0)
        {
            return Nowhere;
        }

        ReadOnlySpan<byte> before = text[..firstUnit];
        bool isOtherScript = !ByteKernels.IsUtf8(before) || HasControls(before);
        if (isAtLineStart && isOtherScript && firstUnit % 2 == 0 && HasAsciiUnits(text))
        {
            return 0;
        }

        if (!StartsWithAsciiUnits(text[firstUnit..]))
        {
            return Nowhere;
        }

        return before is [.., 0xFF, 0xFE] ? firstUnit - 2 : firstUnit;
    }

    /// <summary>Whether this, which follows UTF-16, is text of one byte to a character.</summary>
    /// <param name="text">The bytes.</param>
    /// <param name="isLast">Nothing follows them.</param>
    public static bool IsNarrow(ReadOnlySpan<byte> text, bool isLast)
    {
        ReadOnlySpan<byte> stretch = BeforeZero(text);
        if (!IsPlainText(stretch))
        {
            return false;
        }

        // A line feed at an even place, before a NUL, is that of UTF-16.
        bool endsInUnit = stretch.Length % 2 == 1 && stretch.Length < text.Length && text[stretch.Length] == 0;
        int lines = (endsInUnit ? stretch[..^1] : stretch).LastIndexOf((byte)'\n') + 1;
        bool endsFile = isLast && stretch.Length == text.Length;
        bool isProse = stretch.Length >= 16 && stretch.IndexOf((byte)' ') >= 0;
        if (lines == 0)
        {
            return stretch.Length == LookAhead || (endsFile && (isProse || stretch.Length % 2 == 1));
        }

        return isProse || endsFile || lines >= 32 || stretch.IndexOf("\r\n"u8) >= 0
            || StartsWithAsciiUnits(text[lines..]);
    }

    /// <summary>The text up to its first NUL, or as much of that as is looked at.</summary>
    public static ReadOnlySpan<byte> BeforeZero(ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, LookAhead)];
        int zero = text.IndexOf((byte)0);
        return zero < 0 ? text : text[..zero];
    }

    /// <summary>UTF-8, or a Latin code page, with no control characters.</summary>
    public static bool IsPlainText(ReadOnlySpan<byte> text)
    {
        int high = 0;
        foreach (byte value in text)
        {
            high += value >> 7;
        }

        // The text may have been cut inside its last character.
        int whole = text.Length < LookAhead ? text.Length : Utf8Text.StartOfLast(text);
        return !text.IsEmpty && !HasControls(text) && (5 * high <= text.Length || ByteKernels.IsUtf8(text[..whole]));
    }

    public static bool HasAsciiUnits(ReadOnlySpan<byte> text)
    {
        int at = 0;
        while (at < text.Length && !StartsWithAsciiUnits(text[at..]))
        {
            at += 2;
        }

        return at < text.Length;
    }

    /// <summary>Three printable characters in little-endian UTF-16, or fewer and the end of their line.</summary>
    public static bool StartsWithAsciiUnits(ReadOnlySpan<byte> text)
    {
        int units = 0;
        while (units < 3 && text[(2 * units)..] is [(>= 0x20 and < 0x7F) or (byte)'\t', 0, ..])
        {
            units++;
        }

        ReadOnlySpan<byte> rest = text[(2 * units)..];
        return units == 3 || rest is [(byte)'\r', 0, (byte)'\n', 0, ..] || (units == 2 && rest is [(byte)'\n', 0, ..]);
    }

    private static bool HasControls(ReadOnlySpan<byte> text)
    {
        int at = 0;
        while (at < text.Length && text[at] is >= 0x20 or (byte)'\t' or (byte)'\n' or (byte)'\r' or 0x1B)
        {
            at++;
        }

        return at < text.Length;
    }
}
