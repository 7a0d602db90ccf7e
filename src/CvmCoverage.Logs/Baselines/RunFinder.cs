using System.Runtime.CompilerServices;

namespace CvmCoverage.Baselines;

/// <summary>A few words of a name, in whose place another name of the same family may have others.</summary>
/// <param name="Key">Equal for all names that have the same text before and after their run.</param>
internal readonly record struct Run(int Start, int End, ulong Key)
{
    public int Length => End - Start;
}

/// <summary>Finds the runs in which a name may differ from the rest of a family. It belongs to one thread.</summary>
internal sealed class RunFinder(bool caseSensitive)
{
    public const int MostWords = 3;

    // A name of a thing is no news. These words are, wherever they stand.
    private static readonly WordTable<bool> Failures = new(
    [
        .. from word in Rule.Words(
            "error errors fail fails failed failure fatal crash crashed panic exception denied refused rejected "
                + "timeout timed abort aborted killed lost down dead unreachable unavailable unhealthy missing "
                + "corrupt corrupted invalid not no cannot unable full expired exceeded exhausted broken forbidden "
                + "unauthorized false null")
           select (word, true),
    ]);

    private readonly RuleBook _rules = RuleBook.Latest;
    private readonly List<Word> _words = [];
    private readonly List<Run> _runs = [];
    private readonly byte[] _letters = new byte[16];
    private ulong[] _before = [];
    private ulong[] _after = [];

    /// <summary>The key of all names that start and end so.</summary>
    public ulong KeyOf(string start, string end)
    {
        HashEnds(start + end);
        return Key(start.Length, start.Length);
    }

    /// <summary>The result is valid until the next call.</summary>
    [MethodImpl(Hot.Path)]
    public List<Run> Of(string name)
    {
        _runs.Clear();
        (int message, int exception) = Split(name);
        HashEnds(name);
        for (int first = 0; first < _words.Count; first++)
        {
            int shared = _words[first].IsOfException ? exception : message;
            for (int last = first; last < Math.Min(_words.Count, first + MostWords) && _words[last].MayVary; last++)
            {
                if (last > first && !Joins(name, _words[last - 1].End, _words[last].Start))
                {
                    break;
                }

                // A pattern is never mostly wildcard.
                shared -= _words[last].Weight;
                if (shared > last - first + 1)
                {
                    _runs.Add(
                        new Run(_words[first].Start, _words[last].End, Key(_words[first].Start, _words[last].End)));
                }
            }
        }

        return _runs;
    }

    [MethodImpl(Hot.Inline)]
    private static bool Divides(char character) =>
        character is ' ' or '=' or ',' or ';' or ':' or '(' or ')' or '[' or ']' or '{' or '}' or '|';

    // A run goes on over a space, the = of a pair or the comma of a list, and ends at any other sign.
    [MethodImpl(Hot.Inline)]
    private static bool Joins(string name, int from, int to) =>
        name[from] is ' ' or '=' or ',' && (to == from + 1 || (to == from + 2 && name[from + 1] == ' '));

    // Where the "(KeyError in read)" of a kind lies: at its end, or before the exception's message.
    private static (int Start, int End) CauseOf(string name)
    {
        for (int open = name.IndexOf('('); open > 0; open = name.IndexOf('(', open + 1))
        {
            int close = name.IndexOf(')', open);
            while (close > 0 && close + 1 < name.Length && name[close + 1] == '.')
            {
                close = name.IndexOf(')', close + 1);
            }

            if (close < 0)
            {
                break;
            }

            if (name[open - 1] == ' ' && (close + 1 == name.Length || name[close + 1] == ':'))
            {
                return (open, close);
            }
        }

        return (name.Length, name.Length);
    }

    // Returns how many words the message and the exception's message have.
    [MethodImpl(Hot.Path)]
    private (int Message, int Exception) Split(string name)
    {
        _words.Clear();
        (int causeStart, int causeEnd) = CauseOf(name);
        int message = 0;
        int exception = 0;
        bool followsPartName = false;
        for (int at = 0, end; at < name.Length; at = end + 1)
        {
            end = at;
            while (end < name.Length && !Divides(name[end]))
            {
                end++;
            }

            if (end > at && (at < causeStart || at > causeEnd))
            {
                Word word = Judge(name, at, end, ref followsPartName) with { IsOfException = at > causeEnd };
                _words.Add(word);
                message += word.IsOfException ? 0 : word.Weight;
                exception += word.IsOfException ? word.Weight : 0;
            }
        }

        return (message, exception);
    }

    // What the rules keep because it is news never varies: a level, a code, a route, or a quoted identifier.
    [MethodImpl(Hot.Inline)]
    private Word Judge(string name, int start, int end, ref bool followsPartName)
    {
        byte[] letters = _letters;
        int count = 0;
        bool hasDigit = false;
        bool hasLetter = false;
        for (int at = start; at < end; at++)
        {
            hasDigit |= name[at] is >= '0' and <= '9';
            if (char.IsLetter(name[at]) && count < letters.Length)
            {
                hasLetter = true;
                letters[count++] = (byte)Math.Min(name[at], (char)0x7F);
            }
        }

        var word = new ReadOnlySpan<byte>(letters, 0, count);
        Level level = start == 0 && end < name.Length && name[end] == ':' ? _rules.Levels.OfWord(word) : Level.None;
        bool isIdentifier = followsPartName && name[start] is '"' or '\'';
        followsPartName = _rules.PartNames[word] || (followsPartName && word.SequenceEqual("name"u8));
        bool mayVary = level == Level.None && !hasDigit && !isIdentifier && name[start] != '/' && !Failures[word];

        // Masks and signs say nothing. An error must be told by its own words, without its level.
        return new Word(start, end, mayVary, Weight: (hasLetter || hasDigit) && level < Level.Error ? 1 : 0);
    }

    [MethodImpl(Hot.Path)]
    private void HashEnds(string name)
    {
        if (_before.Length <= name.Length)
        {
            _before = new ulong[(2 * name.Length) + 1];
            _after = new ulong[_before.Length];
        }

        _after[name.Length] = 0;
        for (int at = 0, back = name.Length - 1; back >= 0; at++, back--)
        {
            _before[at + 1] = Mix(_before[at], name[at]);
            _after[back] = Mix(_after[back + 1], name[back]);
        }
    }

    [MethodImpl(Hot.Inline)]
    private ulong Mix(ulong hash, char character)
    {
        if (!caseSensitive)
        {
            character = character < 0x80 ? (char)AsciiText.Lower((byte)character) : char.ToLowerInvariant(character);
        }

        return ((hash << 23) + (hash >> 41) + character + 1) * 0x9E3779B97F4A7C15;
    }

    [MethodImpl(Hot.Inline)]
    private ulong Key(int start, int end) => (_before[start] * 0xC2B2AE3D27D4EB4F) + _after[end];

    private readonly record struct Word(int Start, int End, bool MayVary, int Weight, bool IsOfException = false);
}
