using System.Runtime.CompilerServices;

namespace CvmCoverage.Text;

/// <summary>
/// One <c>key=value</c> or <c>key="quoted value"</c> of a logfmt line, or a word that is neither, as the frozen rules
/// of -Template read it.
/// </summary>
internal readonly ref struct LogfmtPair(ReadOnlySpan<byte> key, ReadOnlySpan<byte> value, bool isQuoted)
{
    private readonly ReadOnlySpan<byte> _value = value;

    /// <summary>Empty for a word that is no pair.</summary>
    public ReadOnlySpan<byte> Key { get; } = key;

    /// <summary>Reads the pair or word at or after <paramref name="at"/>, and moves past it.</summary>
    [MethodImpl(Hot.Path)]
    public static bool TryRead(ReadOnlySpan<byte> line, scoped ref int at, out LogfmtPair pair)
    {
        int start = at = AsciiText.SkipBlanks(line, at);
        at = EndOfKey(line, at);
        bool hasKey = at > start && line.At(at) == '=';
        ReadOnlySpan<byte> key = hasKey ? line[start..at] : default;
        int valueStart = hasKey ? at + 1 : start;
        if (line.At(valueStart) == '"')
        {
            int close = ClosingQuote(line, valueStart + 1);
            pair = new LogfmtPair(key, line[(valueStart + 1)..close], isQuoted: true);
            at = Math.Min(close + 1, line.Length);
            return true;
        }

        int length = line[at..].IndexOfAny((byte)' ', (byte)'\t');
        at = length < 0 ? line.Length : at + length;
        pair = new LogfmtPair(key, line[valueStart..at], isQuoted: false);
        return at > start;
    }

    [MethodImpl(Hot.Inline)]
    public static int EndOfKey(ReadOnlySpan<byte> line, int at)
    {
        while (line.At(at) is > (byte)' ' and not ((byte)'=' or (byte)'"' or (byte)','))
        {
            at++;
        }

        return at;
    }

    public void AppendValue(TextBuffer target)
    {
        if (isQuoted)
        {
            Escapes.AppendDecoded(target, _value);
        }
        else
        {
            target.Append(_value);
        }
    }

    /// <summary>A line that was cut short has none, and its value runs to the end.</summary>
    public static int ClosingQuote(ReadOnlySpan<byte> line, int at)
    {
        while (at < line.Length && (at = ByteSearch.QuoteOrEscape(line, at)) < line.Length && line[at] != '"')
        {
            at += line[at] == '\\' ? 2 : 1;
        }

        return Math.Min(at, line.Length);
    }
}
