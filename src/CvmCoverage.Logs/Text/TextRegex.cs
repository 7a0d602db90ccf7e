using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace CvmCoverage.Text;

/// <summary>A user's regular expression, run on UTF-8 within a time limit. Each thread has a copy of its own.</summary>
internal sealed class TextRegex
{
    private const int TimeLimitSeconds = 2;

    /// <summary>Compiling takes some tens of milliseconds, which a short stream would not win back.</summary>
    public const int ItemsBeforeCompiling = 5000;

    private readonly string _parameter;
    private Regex _regex;
    private long _items;
#if NET
    private char[] _characters = [];
#endif

    /// <param name="parameter">What messages call it.</param>
    public TextRegex(string pattern, bool caseSensitive, string parameter)
        : this(pattern, caseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase, parameter)
    {
    }

    /// <param name="options">Those of a [regex]. Case is always that of no culture.</param>
    public TextRegex(string pattern, RegexOptions options, string parameter)
    {
        Pattern = pattern;
        _parameter = parameter;
        _regex = Parse(options | RegexOptions.CultureInvariant);

        // With this option a space or a # in the pattern does not stand for itself.
        Start = options.HasFlag(RegexOptions.IgnorePatternWhitespace) ? null : Literal.Starting(_regex.ToString());
    }

    public string Pattern { get; }

    public Regex Regex => _regex;

    public Literal? Start { get; private set; }

    public TextRegex Copy()
    {
        var copy = (TextRegex)MemberwiseClone();
#if NET
        copy._characters = [];
#endif
        return copy;
    }

    [MethodImpl(Hot.Path)]
    public bool IsMatch(ReadOnlySpan<byte> text)
    {
#if NET
        if (ByteKernels.IsAscii(text))
        {
            return Find(text, 0).End >= 0;
        }
#endif
        return Match(text).Success;
    }

    [MethodImpl(Hot.Path)]
    public Match Match(ReadOnlySpan<byte> text)
    {
        bool isAscii = ByteKernels.IsAscii(text);
        if (isAscii && Start?.IndexIn(text) < 0)
        {
            return System.Text.RegularExpressions.Match.Empty;
        }

        try
        {
            return Next().Match(isAscii ? Encoding.ASCII.GetString(text) : FormC.Normalize(Parts.Join(text)));
        }
        catch (RegexMatchTimeoutException error)
        {
            throw TimedOut(text, error);
        }
    }

#if NET
    /// <summary>Another pattern with the same options. Its errors still name this one, which the user typed.</summary>
    public TextRegex Part(string pattern)
    {
        TextRegex part = Copy();
        part._regex = new Regex(pattern, _regex.Options | RegexOptions.ExplicitCapture, _regex.MatchTimeout);
        part._items = 0;
        part.Start = Literal.Starting(pattern);
        return part;
    }

    /// <summary>The first match in a text that is all ASCII, from a place on. Both are -1 if there is none.</summary>
    [MethodImpl(Hot.Path)]
    public (int Start, int End) Find(ReadOnlySpan<byte> text, int from)
    {
        if (Start?.IndexIn(text) < 0)
        {
            return (-1, -1);
        }

        if (_characters.Length < text.Length)
        {
            _characters = new char[2 * text.Length];
        }

        Ascii.ToUtf16(text, _characters, out int length);
        try
        {
            Regex.ValueMatchEnumerator matches = Next().EnumerateMatches(_characters.AsSpan(0, length), from);
            bool isFound = matches.MoveNext();
            return isFound ? (matches.Current.Index, matches.Current.Index + matches.Current.Length) : (-1, -1);
        }
        catch (RegexMatchTimeoutException error)
        {
            throw TimedOut(text, error);
        }
    }
#endif

    // A Regex keeps one runner, so threads that shared one would make a new runner for most items.
    [MethodImpl(Hot.Inline)]
    private Regex Next() => ++_items == ItemsBeforeCompiling ? _regex = Compile() : _regex;

    private Regex Compile() => new(_regex.ToString(), _regex.Options | RegexOptions.Compiled, _regex.MatchTimeout);

    private Regex Parse(RegexOptions options)
    {
        try
        {
            return new Regex(FormC.Normalize(Pattern), options, TimeSpan.FromSeconds(TimeLimitSeconds));
        }
        catch (ArgumentException error)
        {
            throw new CoverageException(
                Fault.InvalidPattern,
                $"{_parameter} must be a .NET regular expression. {Printable.Escape(error.Message)} "
                    + "To match text as it stands, pass it through [regex]::Escape(). For a wildcard's *, type .*",
                error);
        }
    }

    private CoverageException TimedOut(ReadOnlySpan<byte> text, Exception error) => new(
        Fault.PatternTimeout,
        $"{_parameter} {Printable.Quote(Pattern)} ran past the {TimeLimitSeconds} seconds allowed for one item, "
            + $"on {Printable.Quote(Parts.Join(text))}. Anchor it, and avoid a repeat inside a repeat, such as (a+)+. "
            + "The items before this one were counted.",
        error);
}
