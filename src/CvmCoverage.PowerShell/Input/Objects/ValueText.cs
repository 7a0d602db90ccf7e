using System.Collections;
using System.ComponentModel;
using System.Management.Automation.Internal;

namespace CvmCoverage.Input;

/// <summary>The invariant text of any PowerShell value.</summary>
internal static class ValueText
{
    private const string MatchInfo = "Microsoft.PowerShell.Commands.MatchInfo";
    private const string Deserialized = "Deserialized.";

    // Deep enough for any real value, and the end of a list that contains itself.
    private const int DepthLimit = 32;

    /// <summary>Appends the value's text; returns false when that would say nothing about the value.</summary>
    public static bool TryAppend(TextBuffer target, object? value, bool nested, int depth = 0)
    {
        object? plain = Unwrap(value);
        if (AsList(plain) is { } list)
        {
            return depth < DepthLimit && TryAppendList(target, list, nested, depth + 1);
        }

        string? text = plain switch
        {
            null or DBNull => "",
            string literal => literal,
            int or long or short or byte or uint or ulong or ushort or sbyte when EnumName(value) is { } name => name,
            IFormattable formattable and not PSObject => InvariantText.Of(formattable),
            bool or char => plain.ToString(),
            IDictionary => null,
            _ => OwnText(PSObject.AsPSObject(value)),
        };
        target.Append(text ?? "");
        return text is not null;
    }

    /// <summary>The object inside a PSObject, unless the PSObject itself carries the data.</summary>
    public static object? Unwrap(object? value) => value switch
    {
        PSObject { BaseObject: var plain and not PSCustomObject } => plain,
        _ => value == AutomationNull.Value ? null : value,
    };

    /// <summary>The value as a list, if PowerShell would enumerate it.</summary>
    public static IEnumerable? AsList(object? plain) =>
        plain is string or not (IEnumerable or IListSource) ? null : LanguagePrimitives.GetEnumerable(plain);

    /// <summary>The text of a string or of a match of Select-String, and otherwise null.</summary>
    public static string? LineOf(object? value) => Unwrap(value) switch
    {
        string line => line,
        { } plain when plain.GetType().FullName == MatchInfo => OwnText(PSObject.AsPSObject(value)),
        _ => null,
    };

    public static string Describe(object? value) => value is null
        ? "$null"
        : $"a [{Printable.Escape(PSObject.AsPSObject(value).TypeNames.FirstOrDefault() ?? "object")}]";

    private static bool TryAppendList(TextBuffer target, IEnumerable list, bool nested, int depth)
    {
        object?[] elements = [.. list.Cast<object?>()];
        var parts = new PartList(target, elements.Length, nested);
        foreach (object? element in elements)
        {
            parts.Next();
            if (!TryAppend(target, element, parts.IsNested, depth))
            {
                return false;
            }
        }

        parts.End();
        return true;
    }

    // Remoting turns an enum into a number that remembers its name. Asking for its type names would be slow, and would
    // leave an entry for every number in a table of PowerShell's.
    private static string? EnumName(object? number)
    {
        string? name = (number as PSObject)?.ToString();
        return name is [var first, ..] && (char.IsLetter(first) || first == '_') ? name : null;
    }

    private static string TypeName(PSObject value)
    {
        string name = value.BaseObject is PSCustomObject
            ? value.TypeNames.FirstOrDefault() ?? ""
            : value.BaseObject.GetType().ToString();
        return name.StartsWith(Deserialized, StringComparison.Ordinal) ? name.Substring(Deserialized.Length) : name;
    }

    private static string? OwnText(PSObject value)
    {
        string typeName = TypeName(value);
        if (typeName == MatchInfo)
        {
            return value.Properties["Line"]?.Value as string;
        }

        string text = value.ToString();
        bool isPropertyDump = value.BaseObject is PSCustomObject && text is "" or ['@', '{', ..];
        return isPropertyDump || text == typeName || text == value.BaseObject.GetType().ToString() ? null : text;
    }
}
