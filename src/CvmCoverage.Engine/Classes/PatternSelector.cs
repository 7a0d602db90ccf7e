using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using CvmCoverage.Platform;
using CvmCoverage.Text;

namespace CvmCoverage.Classes;

/// <summary>
/// Keeps the capture groups of a regular expression's first match, or the whole match if it has none.
/// </summary>
internal sealed class PatternSelector
{
    private const int TimeLimitSeconds = 2;

    // Compiling takes some tens of milliseconds, which a short stream would not win back.
    private const int ItemsBeforeCompiling = 5000;

    private readonly int[] _groups;
    private readonly TextBuffer _selected = new();
    private Regex _regex;
    private long _items;

    public PatternSelector(string pattern, bool caseSensitive)
        : this(pattern, Parse(pattern, caseSensitive))
    {
    }

    private PatternSelector(string pattern, Regex regex)
    {
        (Pattern, _regex) = (pattern, regex);
        int[] numbers = regex.GetGroupNumbers();
        _groups = numbers.Length == 1 ? numbers : [.. numbers.Skip(1)];
    }

    public string Pattern { get; }

    /// <summary>A selector for another thread.</summary>
    public PatternSelector Copy() => new(Pattern, _regex);

    [MethodImpl(Hot.Path)]
    public bool TrySelect(ReadOnlySpan<byte> text, out ReadOnlySpan<byte> selected)
    {
        if (++_items == ItemsBeforeCompiling)
        {
            _regex = new Regex(_regex.ToString(), _regex.Options | RegexOptions.Compiled, _regex.MatchTimeout);
        }

        string item = ByteKernels.IsAscii(text) ? Encoding.ASCII.GetString(text) : FormC.Normalize(Parts.Join(text));
        Match match = Match(item);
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

    private static Regex Parse(string pattern, bool caseSensitive)
    {
        RegexOptions options = RegexOptions.CultureInvariant | (caseSensitive ? 0 : RegexOptions.IgnoreCase);
        try
        {
            return new Regex(FormC.Normalize(pattern), options, TimeSpan.FromSeconds(TimeLimitSeconds));
        }
        catch (ArgumentException error)
        {
            throw new CoverageException(
                Fault.InvalidPattern,
                $"-Pattern must be a .NET regular expression. {Printable.Escape(error.Message)} "
                    + "To match text as it stands, pass it through [regex]::Escape().",
                error);
        }
    }

    [MethodImpl(Hot.Path)]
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
                $"-Pattern {Printable.Quote(Pattern)} ran past the {TimeLimitSeconds} seconds allowed for one item, "
                    + $"on {Printable.Quote(text)}. Anchor it, and avoid a repeat inside a repeat, such as (a+)+. "
                    + "The items before this one were counted.",
                error);
        }
    }
}
