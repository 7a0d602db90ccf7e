using System.Collections;

namespace CvmCoverage.Input;

/// <summary>The named members of objects and dictionaries.</summary>
internal static class Members
{
    public static string[] Names(object? item) => ValueText.Unwrap(item) switch
    {
        null => [],
        IDictionary dictionary => [.. dictionary.Keys.Cast<object>().Select(KeyText)],
        _ => [.. PSObject.AsPSObject(item).Properties.Select(property => property.Name)],
    };

    /// <summary>The members that are only data. Reading any other could run code.</summary>
    /// <param name="isWanted">The names of the others that are to be read all the same.</param>
    public static IEnumerable<(string Name, object? Value)> Data(object item, Func<string, bool>? isWanted = null) =>
        ValueText.Unwrap(item) is IDictionary table
            ? table.Keys.Cast<object>().Select(key => (KeyText(key), (object?)table[key]))
            : PSObject.AsPSObject(item).Properties
                .Where(each => each is PSNoteProperty || isWanted?.Invoke(each.Name) is true)
                .Select(each => (each.Name, ValueOf(each)));

    /// <summary>Null if reading it fails.</summary>
    public static object? ValueOf(PSPropertyInfo? property)
    {
        try
        {
            return property?.Value;
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            return null;
        }
    }

    public static string KeyText(object key) =>
        key is IFormattable formattable ? InvariantText.Of(formattable) : key.ToString() ?? "";

    /// <summary>A record as Import-Csv or ConvertFrom-Json would give it. Of equal names, the last stays.</summary>
    public static object? FromRecord(object? record)
    {
        if (record is not List<KeyValuePair<string, object?>> fields)
        {
            return record is object?[] list ? Array.ConvertAll(list, FromRecord) : record;
        }

        var result = new PSObject();
        foreach (KeyValuePair<string, object?> field in fields.Where(field => IsUsable(field.Key)))
        {
            result.Properties.Add(new PSNoteProperty(field.Key, FromRecord(field.Value)), preValidated: true);
        }

        return result;
    }

    public static bool IsUsable(string name) =>
        name.ToUpperInvariant() is not ("" or "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES");
}
