using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>A URL's route is its path with no query and with its ids masked: /api/v2/orders/&lt;*&gt;.</summary>
internal static class Routes
{
    // A GUID or a hash that happens to have no digit.
    private const int LongestHexWord = 8;

    [MethodImpl(Hot.Path)]
    public static void Append(TextBuffer target, ReadOnlySpan<byte> url)
    {
        ReadOnlySpan<byte> path = PathOf(url);
        while (!path.IsEmpty)
        {
            int length = path.IndexOf((byte)'/') is var slash and >= 0 ? slash : path.Length;
            target.Append(IsId(path[..length]) ? "<*>"u8 : path[..length]);
            target.Append(length < path.Length ? "/"u8 : ""u8);
            path = path[Math.Min(path.Length, length + 1)..];
        }
    }

    private static ReadOnlySpan<byte> PathOf(ReadOnlySpan<byte> url)
    {
        if (url.IndexOfAny((byte)'?', (byte)'#', (byte)';') is var query and >= 0)
        {
            url = url[..query];
        }

        if (url.At(0) == '/' || url.IndexOf("://"u8) is not (var scheme and > 0))
        {
            return url;
        }

        return url[(scheme + 3)..].IndexOf((byte)'/') is var start and >= 0 ? url[(scheme + 3 + start)..] : "/"u8;
    }

    private static bool IsId(ReadOnlySpan<byte> segment)
    {
        bool isVersion = segment.Length is 2 or 3 && AsciiText.Lower(segment[0]) == 'v'
            && AsciiText.NumberOf(segment[1..]) >= 0;
        bool isHex = segment.Length >= LongestHexWord;
        foreach (byte value in isVersion ? default : segment)
        {
            if (AsciiText.IsDigit(value) || value == '@')
            {
                return true;
            }

            isHex &= Escapes.HexValue(value) >= 0 || value == '-';
        }

        return isHex;
    }
}
