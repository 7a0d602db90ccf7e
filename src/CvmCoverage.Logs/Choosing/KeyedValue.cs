using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace CvmCoverage.Choosing;

/// <summary>
/// The commonest shape of pattern, matched on ASCII without a string or a Match: some text, then one group that repeats
/// a set, then perhaps more text. Both user=(\w+) and "path":"([^"]*)" have it.
/// </summary>
internal sealed class KeyedValue
{
    private readonly Literal _finder;
    private readonly byte[] _key;
    private readonly byte[] _ending;
    private readonly bool[] _isInSet = new bool[128];
    private readonly bool _ignoresCase;
    private readonly int _fewest;

    private KeyedValue(string key, Regex set, int fewest, string ending)
    {
        _finder = Literal.Of(key);
        _fewest = fewest;
        _ignoresCase = set.Options.HasFlag(RegexOptions.IgnoreCase);
        _key = Encoding.ASCII.GetBytes(key);
        _ending = Encoding.ASCII.GetBytes(ending);
        for (int character = 0; character < _isInSet.Length; character++)
        {
            _isInSet[character] = set.IsMatch(((char)character).ToString());
        }
    }

    /// <summary>Null for a pattern of any other shape.</summary>
    public static KeyedValue? Of(Regex regex)
    {
        string pattern = regex.ToString();
        int at = 0;
        string key = Literal.Read(pattern, ref at);
        int set = at + 1, repeat = key.Length > 0 && At(pattern, at) == '(' ? EndOfSet(pattern, set) : -1;
        if (At(pattern, repeat) is not ('+' or '*') || At(pattern, repeat + 1) != ')')
        {
            return null;
        }

        at = repeat + 2;
        string ending = Literal.Read(pattern, ref at);
        var members = new Regex(pattern.Substring(set, repeat - set), regex.Options);

        // If the set could match the start of the ending, the group might have to give some of its text back.
        bool needsNoStepBack = ending.Length == 0 || !members.IsMatch(ending.Substring(0, 1));
        return at == pattern.Length && needsNoStepBack
            ? new(key, members, pattern[repeat] == '+' ? 1 : 0, ending)
            : null;
    }

    [MethodImpl(Hot.Path)]
    public bool TrySelect(ReadOnlySpan<byte> text, out ReadOnlySpan<byte> value)
    {
        bool[] isInSet = _isInSet;
        for (int from = 0, end = 0, found; (found = _finder.IndexIn(text[from..])) >= 0; from += found + 1)
        {
            // A key inside the last value has a value that ends where that one did.
            int start = from + found + _key.Length;
            for (end = Math.Max(end, start); end < text.Length && isInSet[text[end]];)
            {
                end++;
            }

            if (end - start >= _fewest && Has(text[(from + found)..], _key) && Has(text[end..], _ending))
            {
                value = text[start..end];
                return true;
            }
        }

        value = default;
        return false;
    }

    private static char At(string pattern, int at) => at >= 0 && at < pattern.Length ? pattern[at] : '\0';

    // The end of \w, of a dot, or of a [set] with no set inside it; or -1.
    private static int EndOfSet(string pattern, int at)
    {
        if (At(pattern, at) != '[')
        {
            bool isNamed = At(pattern, at) == '\\' && At(pattern, at + 1) is 'w' or 'd' or 's' or 'W' or 'D' or 'S';
            return isNamed ? at + 2 : At(pattern, at) == '.' ? at + 1 : -1;
        }

        at += At(pattern, at + 1) == '^' ? 2 : 1;
        int first = at;
        while (At(pattern, at) is not (']' or '[' or '\0'))
        {
            at += pattern[at] == '\\' ? 2 : 1;
        }

        return At(pattern, at) == ']' && at > first && !pattern.Contains(@"\c") ? at + 1 : -1;
    }

    [MethodImpl(Hot.Inline)]
    private bool Has(ReadOnlySpan<byte> text, byte[] start) =>
        start.Length == 0 || (_ignoresCase ? AsciiText.StartsIgnoringCase(text, start) : text.StartsWith(start));
}
