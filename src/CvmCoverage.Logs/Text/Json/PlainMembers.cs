using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace CvmCoverage.Text;

/// <summary>
/// A short cut for <see cref="JsonScanner"/>. Most members of a log's record are "name":"text" or "name":12, short and
/// with no escapes, and one look at a window of 64 bytes finds several of them.
/// </summary>
internal static class PlainMembers
{
    /// <summary>Lists an object's first members, and returns the place of the next one, or of the last brace.</summary>
    [MethodImpl(Hot.Path)]
    public static int Take(ReadOnlySpan<byte> text, int at, JsonToken[] tokens, ref int tokenCount)
    {
#if NET
        // A member has five bytes or more, and two tokens.
        const int MostTokens = 2 * (1 + (ByteBits.Length / 5));
        int count = tokenCount, before = -1;
        while (Vector256.IsHardwareAccelerated && at != before && at < text.Length - ByteBits.Length
            && text[at] == '"' && count + MostTokens <= tokens.Length)
        {
            before = at;
            at = TakeWindow(text, at + 1, tokens, ref count);
        }

        tokenCount = count;
#endif
        return at;
    }

#if NET
    // Each ulong has a bit for each byte of the window, which starts after a name's first quote. A single bit is a
    // place, and becomes 0 when it is moved out of the window.
    [MethodImpl(Hot.Inline)]
    private static int TakeWindow(ReadOnlySpan<byte> text, int offset, JsonToken[] tokens, ref int count)
    {
        var window = new ByteBits(text[offset..]);
        ulong escapes = window.Where('\\') | window.Between('\0', (char)(' ' - 1));
        ulong quotes = window.Where('"') & (Lowest(escapes) - 1);
        ulong afterColons = window.Where(':') << 1;
        ulong spaces = window.Where(' ');
        ulong commasBeforeQuotes = window.Where(',') & ((quotes >> 1) | ((spaces >> 1) & (quotes >> 2)));
        ulong digits = window.Between('0', '9');
        int name = offset;
        while (((Lowest(quotes) << 2) & afterColons) is var value and not 0)
        {
            // Adding a place to itself moves it on by one, past a space.
            int nameEnd = offset + BitOperations.TrailingZeroCount(quotes);
            value += value & spaces;
            int start = offset + BitOperations.TrailingZeroCount(value);
            bool isText = (value & quotes) != 0;
            quotes = WithoutLowest(quotes);
            ulong after;
            if (isText)
            {
                quotes = WithoutLowest(quotes);
                after = Lowest(quotes) << 1;
                quotes = WithoutLowest(quotes);
            }
            else
            {
                // The sum carries through the run of digits.
                after = (value & digits) == 0 || text[start] == '0' ? 0 : (digits + value) & ~digits;
            }

            int end = offset + BitOperations.TrailingZeroCount(after);
            bool isLast = (after & commasBeforeQuotes) == 0;
            if (isLast && (after == 0 || text[end] != '}'))
            {
                break;
            }

            tokens[count] = new JsonToken(JsonKind.String, name, nameEnd, count + 1);
            tokens[count + 1] = isText
                ? new JsonToken(JsonKind.String, start + 1, end - 1, count + 2)
                : new JsonToken(JsonKind.Number, start, end, count + 2);
            count += 2;
            if (isLast)
            {
                return end;
            }

            name = offset + BitOperations.TrailingZeroCount(quotes) + 1;
            quotes = WithoutLowest(quotes);
        }

        return name - 1;
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Lowest(ulong bits) => bits & (0 - bits);

    [MethodImpl(Hot.Inline)]
    private static ulong WithoutLowest(ulong bits) => bits & (bits - 1);
#endif
}
