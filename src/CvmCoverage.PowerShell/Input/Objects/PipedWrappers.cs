using System.Collections;

namespace CvmCoverage.Input;

/// <summary>
/// Finds the records in a piped object that holds them in an array, as ConvertFrom-Json gives a cloud log.
/// </summary>
internal sealed class PipedWrappers(PropertyLedger wanted, bool forEntries, RuleBook rules)
{
    private readonly string[] _names =
        [.. wanted.Fields.OfType<FieldName>().Where(name => !forEntries || name.OfEntry == EntryProperty.None)
            .Select(name => name.Text)];

    // Once an object has turned out to be a record itself, so are those after it.
    private bool _areRecords;

    /// <summary>The elements, or null if the object is an item itself.</summary>
    public IEnumerable<object?>? Unwrap(object? item) =>
        _areRecords || ValueText.Unwrap(item) is not (PSObject or IDictionary) ? null : Search(item!);

    // Its lambdas allocate as soon as it is entered, so plain items must not get here.
    private IEnumerable<object?>? Search(object item)
    {
        bool isRecord = _names.Length == 0 ? !forEntries : _names.All(name => Has(item, name));
        byte[] json = isRecord ? [] : new ObjectJson(rules).Of(item).Text.ToArray();
        if (Wrappers.Find(_ => json, _names, forEntries, rules) is not { } wrapper
            || !new PropertyReader(wrapper.Name).TryRead(item, out object? array)
            || ValueText.Unwrap(array) is not IList list)
        {
            _areRecords = true;
            return null;
        }

        bool isNamed = _names.Any(name => IsUnder(name, wrapper.Name));
        return list.Cast<object?>().Select(element => isNamed ? WithPath(element, wrapper.Name) : element);
    }

    private static bool IsUnder(string name, string path) =>
        name.StartsWith(path + ".", StringComparison.OrdinalIgnoreCase);

    private static bool Has(object item, string name)
    {
        try
        {
            return new PropertyReader(name).TryRead(item, out _);
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            return true;
        }
    }

    // A copy that also answers to the names that start with its array's path.
    private PSObject WithPath(object? element, string path)
    {
        var copy = new PSObject();
        foreach ((string name, object? value) in Members.Data(element ?? copy)
            .Where(member => Members.IsUsable(member.Name)))
        {
            copy.Properties.Add(new PSNoteProperty(name, value), preValidated: true);
        }

        foreach (string name in _names.Where(name => IsUnder(name, path)))
        {
            if (new PropertyReader(name.Substring(path.Length + 1)).TryRead(copy, out object? value))
            {
                copy.Properties.Add(new PSNoteProperty(name, value), preValidated: true);
            }
        }

        return copy;
    }
}
