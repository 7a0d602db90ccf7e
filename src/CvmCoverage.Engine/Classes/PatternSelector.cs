using System.Text.RegularExpressions;
using CvmCoverage.Text;

namespace CvmCoverage.Classes;

/// <summary>Keeps the capture groups of a regular expression's first match, or the whole match if it has none.</summary>
internal sealed class PatternSelector
{
    private const int TimeLimitSeconds = 2;

    private readonly string _pattern;
    private readonly Regex _regex;
    private readonly int[] _groups;
    private readonly TextBuffer _selected = new();

    public PatternSelector(string pattern, bool caseSensitive)
    {
        _pattern = pattern;
        RegexOptions options = RegexOptions.CultureInvariant | (caseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase);
        try
        {
            _regex = new Regex(FormC.Normalize(pattern), options, TimeSpan.FromSeconds(TimeLimitSeconds));
        }
        catch (ArgumentException error)
        {
            throw new CoverageException(
                Fault.InvalidPattern,
                $"-Pattern must be a .NET regular expression. {Printable.Escape(error.Message)} To match text as it stands, pass it through [regex]::Escape().",
                error);
        }

        int[] numbers = _regex.GetGroupNumbers();
        _groups = numbers.Length == 1 ? numbers : [.. numbers.Skip(1)];
    }

    public bool TrySelect(ReadOnlySpan<byte> text, out ReadOnlySpan<byte> selected)
    {
        Match match = Match(FormC.Normalize(Parts.Join(text)));
        _selected.Clear();
        for (int i = 0; match.Success && i < _groups.Length; i++)
        {
            if (i > 0)
            {
                _selected.Append(Parts.Separator);
            }

            _selected.Append(match.Groups[_groups[i]].Value);
        }

        selected = _selected.Text;
        return match.Success;
    }

    private Match Match(string text)
    {
        try
        {
            return _regex.Match(text);
        }
        catch (RegexMatchTimeoutException error)
        {
            throw new CoverageException(
                Fault.PatternTimeout,
                $"-Pattern {Printable.Quote(_pattern)} ran past the {TimeLimitSeconds} seconds allowed for one item, on {Printable.Quote(text)}. "
                    + "Anchor it, and avoid a repeat inside a repeat, such as (a+)+. The items before this one were counted.",
                error);
        }
    }
}
