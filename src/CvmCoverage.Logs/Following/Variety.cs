namespace CvmCoverage.Following;

/// <summary>How unlikely it is that another file has the same content by chance.</summary>
internal enum Variety
{
    /// <summary>One line, once or many times.</summary>
    OneLine,
    FewLines,

    /// <summary>Four different lines or more, as a job might still write each day.</summary>
    ManyLines,

    /// <summary>So many with different times among them, or a great many.</summary>
    Distinct,
}

internal static class Varieties
{
    private const int Many = 4;

    // No banner is so long.
    private const int SurelyOwnLength = 256 * 1024;

    public static bool IsLong(this Fingerprint content) => content.Length >= SurelyOwnLength;

    /// <param name="head">The first bytes of some content, whose last line may be cut.</param>
    /// <param name="tail">Its last bytes, whose first line may be.</param>
    public static Variety Of(Fingerprint content, byte[] head, byte[] tail)
    {
        bool isCut = content.Length > head.Length;
        List<byte[]> lines = LinesOf(head);
        if (isCut)
        {
            lines = [.. lines.Take(lines.Count - 1), .. LinesOf(tail).Skip(1)];
        }

        int different = lines.Select(line => XxHash64.Hash(line)).Distinct().Take(Many).Count();
        TimeFinder finder = Origin.Unknown.NewTimeFinder();
        IEnumerable<long> times = lines.Where(line => ByteKernels.IsUtf8(line))
            .Select(line => finder.OfLine(new ByteRange(line, 0, line.Length)))
            .Where(time => time != Instant.None);

        // Lines that are longer than a fingerprint's span cannot be compared, and say a great deal.
        bool isVaried = different == Many || (isCut && different == 0);
        if (isVaried && (content.IsLong() || times.Distinct().Skip(1).Any()))
        {
            return Variety.Distinct;
        }

        return isVaried ? Variety.ManyLines : different > 1 ? Variety.FewLines : Variety.OneLine;
    }

    // Without its NULs and its byte-order mark, UTF-16 is near enough to ASCII for this.
    private static List<byte[]> LinesOf(byte[] bytes)
    {
        ReadOnlySpan<byte> text = Array.FindAll(bytes, value => value is not (0 or 0xFE or 0xFF));
        List<byte[]> lines = [];
        for (int at = 0; at < text.Length;)
        {
            lines.Add(AsciiText.NextLine(text, ref at).ToArray());
        }

        return lines.FindAll(line => line.Length > 0);
    }
}
