using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>The object that zap, Monolog and others write after a message. It may go on in the lines below.</summary>
internal static class TrailingJson
{
    /// <summary>Where it starts, or -1.</summary>
    [MethodImpl(Hot.Path)]
    public static int Start(ReadOnlySpan<byte> message)
    {
        for (int at = 0, found; (found = message[at..].IndexOf((byte)'{')) >= 0;)
        {
            int open = at + found;
            bool isObject = open > 0 && message.At(AsciiText.SkipBlanks(message, open + 1)) == '"';
            at = isObject ? End(message, open, names: null) : open + 1;

            // Monolog writes a second object, or [] for none.
            if (isObject && (char)message.At(AsciiText.SkipBlanks(message, at)) is '\0' or '[' or '{')
            {
                return open;
            }
        }

        return -1;
    }

    public static void AppendNames(TextBuffer target, ReadOnlySpan<byte> json) => End(json, 0, target);

    [MethodImpl(Hot.Path)]
    private static int End(ReadOnlySpan<byte> text, int at, TextBuffer? names)
    {
        for (int depth = 0; at < text.Length; at++)
        {
            if (text[at] == '"')
            {
                int close = LogfmtPair.ClosingQuote(text, at + 1);
                if (names is not null && depth == 1 && text.At(AsciiText.SkipBlanks(text, close + 1)) == ':')
                {
                    names.Append(names.Length > 0 ? ", "u8 : ""u8);
                    names.Append(text[(at + 1)..close]);
                }

                at = close;
            }
            else if ((depth += (char)text[at] switch { '{' => 1, '}' => -1, _ => 0 }) == 0)
            {
                return at + 1;
            }
        }

        return text.Length;
    }
}
