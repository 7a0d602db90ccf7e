using System.Collections;

namespace CvmCoverage.Input;

/// <summary>One element of -Property or the like: a name or a script block, bare or as a calculated property.</summary>
internal sealed class PropertyPart
{
    private PropertyPart(string name)
    {
        Name = name;
        Label = $"The property {Printable.Quote(name)}";
    }

    private PropertyPart(ScriptBlock script, string parameter)
    {
        Script = script;
        Runner = new(script);
        Label = $"The script block in {parameter}";
    }

    public string? Name { get; }

    public ScriptBlock? Script { get; }

    public ScriptRunner? Runner { get; }

    public string Label { get; }

    public static PropertyPart Of(object? given, string parameter) => ValueText.Unwrap(given) switch
    {
        ScriptBlock script => new(script, parameter),
        string name => new(name),
        IFormattable number and not PSObject => new(InvariantText.Of(number)),
        IDictionary calculated => Of(ExpressionOf(calculated, parameter), parameter),
        var other => throw new CoverageException(
            Fault.InvalidProperty,
            $"{parameter} takes names and script blocks, such as Id, {{ $_.TimeCreated.Hour }}, "
                + $"but was given {ValueText.Describe(other)}."),
    };

    // As in Group-Object, a key may be cut short. A name is allowed, so that one table can serve Select-Object too.
    private static object ExpressionOf(IDictionary calculated, string parameter)
    {
        object[] keys = [.. calculated.Keys.Cast<object>().Where(key => !Is(key, "Name") && !Is(key, "Label"))];
        object? expression = keys is [var only] && Is(only, "Expression") ? ValueText.Unwrap(calculated[only]) : null;
        return expression is ScriptBlock or string ? expression : throw new CoverageException(
            Fault.InvalidProperty,
            $"A calculated property in {parameter} has one Expression, a name or a script block, and at most a Name "
                + "besides, as in @{ Expression = { $_.TimeCreated.Hour } }. To choose items, use -Where.");
    }

    private static bool Is(object key, string word) =>
        key is string { Length: > 0 } start && word.StartsWith(start, StringComparison.OrdinalIgnoreCase);
}
