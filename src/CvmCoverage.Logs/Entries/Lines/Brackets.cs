using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

internal static class Brackets
{
    /// <summary>
    /// How many are open after a line, if so many were before it. Those in double quotes do not count.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static int OpenAfter(int depth, ReadOnlySpan<byte> line) =>
        depth == 0 && LineKernels.OpenersLessClosers(line) <= 0 ? 0 : Count(depth, line);

    [MethodImpl(Hot.Path)]
    private static int Count(int depth, ReadOnlySpan<byte> line)
    {
        for (int at = 0; at < line.Length; at++)
        {
            switch ((char)line[at])
            {
                case '"':
                    at = LogfmtPair.ClosingQuote(line, at + 1);
                    break;
                case '(' or '[' or '{':
                    depth++;
                    break;
                case ')' or ']' or '}' when depth > 0:
                    depth--;
                    break;
            }
        }

        return depth;
    }
}
