using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Text;

/// <summary>The ASCII that every match of a regular expression starts with, whatever its case.</summary>
internal sealed class Literal
{
    private readonly byte[] _lower;

    private Literal(string text) => _lower = Encoding.ASCII.GetBytes(text.ToLowerInvariant());

    public int Length => _lower.Length;

    /// <summary>Null if the pattern does not surely start with two such characters.</summary>
    public static Literal? Starting(string pattern)
    {
        int at = pattern switch { ['^', ..] => 1, ['\\', 'b', ..] => 2, _ => 0 };
        string text = Read(pattern, ref at);
        return text.Length >= 2 && !HasOuterChoice(pattern) ? new Literal(text) : null;
    }

    public static Literal Of(string text) => new(text);

    /// <summary>The characters from here on that a pattern matches as they stand, each exactly once.</summary>
    public static string Read(string pattern, ref int at)
    {
        var text = new StringBuilder();
        while (at < pattern.Length)
        {
            int next = pattern[at] == '\\' ? at + 1 : at;
            bool isPlain = next < pattern.Length && IsPlain(pattern[next], isEscaped: next > at);
            if (!isPlain || (next + 1 < pattern.Length && pattern[next + 1] is '?' or '*' or '+' or '{'))
            {
                break;
            }

            text.Append(pattern[next]);
            at = next + 1;
        }

        return text.ToString();
    }

    /// <summary>Where it first is in a text that is all ASCII, or -1.</summary>
    [MethodImpl(Hot.Path)]
    public int IndexIn(ReadOnlySpan<byte> text)
    {
        for (int at = 0; (at = ByteSearch.Pair(text, at, _lower[0], _lower[^1], _lower.Length - 1)) < text.Length; at++)
        {
            if (AsciiText.EqualIgnoringCase(text.Slice(at, _lower.Length), _lower))
            {
                return at;
            }
        }

        return -1;
    }

    private static bool IsPlain(char character, bool isEscaped) => character is >= ' ' and <= '~' && (isEscaped
        ? !char.IsLetterOrDigit(character) && character is not ('<' or '\'' or '_')
        : !".^$|?*+()[{".Contains(character));

    /// <summary>A comment or a set could hide a bracket, so a bar beside either of those counts as one.</summary>
    public static bool HasOuterChoice(string pattern)
    {
        int depth = 0;
        for (int at = 0; at < pattern.Length; at += pattern[at] == '\\' ? 2 : 1)
        {
            depth += pattern[at] switch { '(' => 1, ')' => -1, _ => 0 };
            if (pattern[at] == '|' && (depth <= 0 || pattern.IndexOfAny(['[', '#']) >= 0))
            {
                return true;
            }
        }

        return pattern.Contains("(?#");
    }
}
