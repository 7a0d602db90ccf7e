using System.Collections;
using CvmCoverage.Platform;
using CvmCoverage.Reading;
using CvmCoverage.Text;

namespace CvmCoverage.Input;

/// <summary>One element of -Property: a name or a script block, given as such or as a calculated property.</summary>
internal sealed class PropertyPart
{
    private PropertyPart(string name) => (Name, Reader, Payload) = (name, new(name), EventPayload.NameOf(name));

    private PropertyPart(ScriptBlock script) => (Script, Runner) = (script, new(script));

    public string? Name { get; }

    public PropertyReader? Reader { get; }

    /// <summary>What the name means in an event's XML, if anything.</summary>
    public PayloadName? Payload { get; }

    public ScriptBlock? Script { get; }

    public ScriptRunner? Runner { get; }

    public string Label => Name is null ? "The script block in -Property" : $"The property {Printable.Quote(Name)}";

    public static PropertyPart Of(object? given) => ValueText.Unwrap(given) switch
    {
        ScriptBlock script => new(script),
        string name => new(name),
        IFormattable number and not PSObject => new(InvariantText.Of(number)),
        IDictionary calculated => Of(ExpressionOf(calculated)),
        var other => throw new CoverageException(
            Fault.InvalidProperty,
            "-Property takes names and script blocks, such as Id, { $_.TimeCreated.Hour }, "
                + $"but was given {ValueText.Describe(other)}."),
    };

    // As in Group-Object, a key may be cut short. A name is allowed, so that one table can serve Select-Object too.
    private static object ExpressionOf(IDictionary calculated)
    {
        object[] keys = [.. calculated.Keys.Cast<object>().Where(key => !Is(key, "Name") && !Is(key, "Label"))];
        object? expression = keys is [var only] && Is(only, "Expression") ? ValueText.Unwrap(calculated[only]) : null;
        return expression is ScriptBlock or string ? expression : throw new CoverageException(
            Fault.InvalidProperty,
            "A calculated property in -Property has one Expression, a name or a script block, and at most a Name "
                + "besides, as in @{ Expression = { $_.TimeCreated.Hour } }.");
    }

    private static bool Is(object key, string word) =>
        key is string { Length: > 0 } start && word.StartsWith(start, StringComparison.OrdinalIgnoreCase);
}
