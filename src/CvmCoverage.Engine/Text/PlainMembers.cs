using System.Runtime.CompilerServices;
using CvmCoverage.Platform;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace CvmCoverage.Text;

/// <summary>
/// A short cut for <see cref="JsonScanner"/>. Most members of a log's record are "name":"text" or "name":12, short and
/// with no spaces or escapes, and one look at 64 bytes finds all the quotes of such a member.
/// </summary>
internal static class PlainMembers
{
    /// <summary>Lists an object's first members, and returns the place of the next one, or of the last brace.</summary>
    [MethodImpl(Hot.Path)]
    public static int Take(ReadOnlySpan<byte> text, int at, JsonToken[] tokens, ref int tokenCount)
    {
#if NET
        // A search that finds nothing gives 64, and the three bytes after that may be looked at.
        const int Reach = 68;
        int count = tokenCount;
        while (Vector128.IsHardwareAccelerated && at < text.Length - Reach && text[at] == '"'
            && count + 2 <= tokens.Length)
        {
            int name = at + 1;
            ReadOnlySpan<byte> member = text.Slice(name, Reach);
            ulong stops = ByteSearch.QuotesOrEscapes(member);
            int nameEnd = BitOperations.TrailingZeroCount(stops), start = nameEnd + 3;
            if (stops == 0 || member[nameEnd] != '"' || member[nameEnd + 1] != ':')
            {
                break;
            }

            // Past the quotes that end the name and start the text.
            stops &= stops - 1;
            stops &= stops - 1;
            int end = BitOperations.TrailingZeroCount(stops), after = end + 1;
            JsonKind kind = JsonKind.String;
            if (member[nameEnd + 2] != '"')
            {
                (kind, start) = (JsonKind.Number, nameEnd + 2);
                after = end = AsciiText.SkipDigits(member[..^2], start);
                if (end == start || member[start] == '0')
                {
                    break;
                }
            }
            else if (stops == 0 || member[end] != '"')
            {
                break;
            }

            bool hasNext = member[after] == ',' && member[after + 1] == '"';
            if (!hasNext && member[after] != '}')
            {
                break;
            }

            tokens[count] = new JsonToken(JsonKind.String, name, name + nameEnd, count + 1);
            tokens[count + 1] = new JsonToken(kind, name + start, name + end, count + 2);
            (count, at) = (count + 2, name + after + (hasNext ? 1 : 0));
        }

        tokenCount = count;
#endif
        return at;
    }
}
