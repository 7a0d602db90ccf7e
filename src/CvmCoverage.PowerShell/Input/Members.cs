using System.Collections;
using CvmCoverage.Classes;

namespace CvmCoverage.Input;

/// <summary>An object's properties, or a dictionary's keys, by literal name and ignoring case.</summary>
internal static class Members
{
    public static bool TryGet(object item, string name, out object? value)
    {
        var wrapped = PSObject.AsPSObject(item);
        if (wrapped.BaseObject is IDictionary dictionary)
        {
            return TryGetEntry(dictionary, name, out value);
        }

        PSPropertyInfo? property = wrapped.Properties[name];
        value = property?.Value;
        return property is not null;
    }

    public static string[] Names(object? item) => ValueText.Unwrap(item) switch
    {
        null => [],
        IDictionary dictionary => [.. dictionary.Keys.Cast<object>().Select(KeyText)],
        _ => [.. PSObject.AsPSObject(item).Properties.Select(property => property.Name)],
    };

    private static bool TryGetEntry(IDictionary dictionary, string name, out object? value)
    {
        if (dictionary.Contains(name))
        {
            value = dictionary[name];
            return true;
        }

        // The dictionary may tell cases apart, or have keys that are not strings.
        foreach (DictionaryEntry entry in dictionary)
        {
            if (name.Equals(KeyText(entry.Key), StringComparison.OrdinalIgnoreCase))
            {
                value = entry.Value;
                return true;
            }
        }

        value = null;
        return false;
    }

    private static string KeyText(object key) => key is IFormattable formattable ? InvariantText.Of(formattable) : key.ToString() ?? "";
}
