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

    /// <summary>A file's record as Import-Csv or ConvertFrom-Json would give it. Of several equal names, the last stays.</summary>
    public static object? FromRecord(object? record)
    {
        if (record is not List<KeyValuePair<string, object?>> fields)
        {
            return record is object?[] list ? Array.ConvertAll(list, FromRecord) : record;
        }

        var result = new PSObject();
        foreach (KeyValuePair<string, object?> field in fields.Where(field => field.Key.Length > 0 && !IsReserved(field.Key)))
        {
            result.Properties.Add(new PSNoteProperty(field.Key, FromRecord(field.Value)), preValidated: true);
        }

        return result;
    }

    private static bool IsReserved(string name) => name.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES";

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
