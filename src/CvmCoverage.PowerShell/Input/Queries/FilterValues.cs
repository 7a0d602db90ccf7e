using System.Collections;
using System.Text.RegularExpressions;

namespace CvmCoverage.Input;

/// <summary>
/// Checks what -Where and -Except were given, and says what to type for what PowerShell's habits suggest.
/// </summary>
internal static class FilterValues
{
    private const string Comparison =
        @"^\s*(?:\$_\.)?(?<name>[\w.()-]+)\s+-[ci]?"
        + @"(?<operator>eq|ne|gt|ge|lt|le|like|notlike|match|notmatch|in|notin|contains)\s+(?<value>.+)$";

    public static string Pattern(object? given, string parameter)
    {
        if (ValueText.Unwrap(given) is not string { Length: > 0 } and not IFormattable)
        {
            throw new CoverageException(
                Fault.InvalidFilter,
                $"{parameter} takes a regex, a hashtable with a key, such as @{{ Id = 4625 }}, or a script block, "
                    + $"but was given {(ValueText.Unwrap(given) is string ? "''" : ValueText.Describe(given))}.");
        }

        string pattern = TextOf(given);
        if (pattern.Contains(" -")
            && Regex.Match(pattern, Comparison, RegexOptions.IgnoreCase) is { Success: true } match)
        {
            string name = match.Groups["name"].Value;
            string value = match.Groups["value"].Value.Trim();
            if (!name.All(char.IsLetterOrDigit))
            {
                name = $"'{name}'";
            }

            string instead =
                match.Groups["operator"].Value.ToUpperInvariant() is "EQ" or "LIKE" or "IN" && !value.Contains(" -")
                ? $"@{{ {name} = {value} }}"
                : $"{{ $_.{name} -{match.Groups["operator"].Value} {value} }}";
            throw new CoverageException(
                Fault.InvalidFilter,
                $"A text in {parameter} is a regex, not a comparison. Type {parameter} {Printable.Escape(instead)}. "
                    + @"To look for this very text, write its dash as \-.");
        }

        return pattern;
    }

    public static string[] Wildcards(string key, object? given, string parameter)
    {
        object?[] values = [.. ValueText.AsList(ValueText.Unwrap(given))?.Cast<object?>() ?? [given]];
        return Array.ConvertAll(values, value => ValueText.Unwrap(value) switch
        {
            string pattern => pattern,
            DateTime or DateTimeOffset => throw Invalid("a time. Use -After and -Before"),
            ScriptBlock or Regex or IDictionary => throw Invalid(
                $"{ValueText.Describe(value)}. For any other test, type {parameter} {{ $_.{Printable.Escape(key)} -gt "
                    + "100 }} or the like"),
            _ => WildcardPattern.Escape(TextOf(value)),
        });

        CoverageException Invalid(string what) => new(
            Fault.InvalidFilter, $"The value of {Printable.Quote(key)} in {parameter} must be a wildcard or a list of "
                + $"them, not {what}.");
    }

    private static string TextOf(object? value)
    {
        var text = new TextBuffer();
        return ValueText.TryAppend(text, value, nested: false) ? Parts.Join(text.Text) : $"{value}";
    }
}
