#if NET
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace CvmCoverage.Choosing;

/// <summary>
/// Finds the only group of a pattern in ASCII without a Match, whose ten objects cost as much as the search. For a(b)c,
/// a(?=(b)c) ends where the group starts, and from there \G(b)(?=c) is the group.
/// </summary>
/// <param name="before">Null if nothing comes before the group.</param>
internal sealed class OnlyGroup(TextRegex? before, TextRegex group)
{
    // Inline options, comments, conditions, references and \G would mean something else in the parts.
    private const string Binding = @"\(\?(?![:=!>]|<[=!]|<\w+>)|\\[1-9kG<']";

    /// <summary>A pattern with no group is its own. It is null for several, and for one beside a choice.</summary>
    public static OnlyGroup? Of(TextRegex whole)
    {
        string pattern = whole.Regex.ToString();
        int groups = CountGroups(pattern);
        if (groups != 1 || Regex.IsMatch(pattern, Binding))
        {
            return groups == 0 ? new OnlyGroup(before: null, whole.Copy()) : null;
        }

        // The parser itself tells where the group is: each of the three parts must be a pattern.
        foreach (Match open in Regex.Matches(pattern, @"\((?!\?)|\(\?<\w"))
        {
            string head = pattern[..open.Index];
            int end = CountGroups(head) == 0 ? EndOfGroup(pattern, open.Index) : -1;
            if (end < 0 || CountGroups(pattern[end..]) != 0 || Literal.HasOuterChoice(head)
                || Literal.HasOuterChoice(pattern[end..]))
            {
                continue;
            }

            string group = pattern[open.Index..end] + (end < pattern.Length ? $"(?={pattern[end..]})" : "");
            return head.Length == 0
                ? new OnlyGroup(before: null, whole.Part(group))
                : new OnlyGroup(whole.Part($"{head}(?={pattern[open.Index..]})"), whole.Part(@"\G" + group));
        }

        return null;
    }

    [MethodImpl(Hot.Inline)]
    public bool TrySelect(ReadOnlySpan<byte> text, out ReadOnlySpan<byte> value)
    {
        int from = before is null ? 0 : before.Find(text, 0).End;
        (int start, int end) = from < 0 ? (-1, -1) : group.Find(text, from);
        value = end < 0 ? default : text[start..end];
        return end >= 0;
    }

    private static int EndOfGroup(string pattern, int open)
    {
        for (int close = open; (close = pattern.IndexOf(')', close + 1)) >= 0;)
        {
            if (CountGroups(pattern[open..(close + 1)]) == 1)
            {
                return close + 1;
            }
        }

        return -1;
    }

    // Returns -1 for what is no pattern.
    private static int CountGroups(string pattern)
    {
        try
        {
            return new Regex(pattern).GetGroupNumbers().Length - 1;
        }
        catch (ArgumentException)
        {
            return -1;
        }
    }
}
#endif
