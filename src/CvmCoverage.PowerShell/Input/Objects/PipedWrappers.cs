using System.Collections;
using System.Text;

namespace CvmCoverage.Input;

/// <summary>
/// Finds the records in a piped object that holds them in an array, as ConvertFrom-Json gives a cloud log.
/// </summary>
internal sealed class PipedWrappers(PropertyLedger wanted, bool forEntries)
{
    private const int DepthLimit = 3;
    private const int ElementsLookedAt = 1000;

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
        bool isRecord = _names.Any(name => Has(item, name)) || (forEntries
            ? Members.Names(item)
                .Any(name => FieldRoles.Of(Encoding.UTF8.GetBytes(name)) is FieldRole.Message or FieldRole.Level)
            : _names.Length == 0);
        (string Path, IList Elements)[] arrays = isRecord ? [] : [.. ArraysIn(item, "", depth: 1)];
        if (Array.Find(arrays, array => _names.Any(name => IsUnder(name, array.Path))) is ({ } path, { } named))
        {
            return named.Cast<object?>().Select(element => WithPath(element, path));
        }

        (string Path, IList Elements)[] having =
            Array.FindAll(arrays, array => _names.Any(name => AnyHas(array.Elements, name)));
        if (having.Length <= 0)
        {
            having = Array.FindAll(arrays, array => Wrappers.IsUsual(array.Path));
        }

        _areRecords = having.Length == 0;
        return having.Length > 1
            ? throw Wrappers.Several(having.Select(array => array.Path), _names.FirstOrDefault() ?? "Message")
            : having is [var only] ? only.Elements.Cast<object?>() : null;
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

    private static bool AnyHas(IList elements, string name) =>
        elements.Cast<object?>().Take(ElementsLookedAt).Any(element => element is not null && Has(element, name));

    private static IEnumerable<(string, IList)> ArraysIn(object item, string prefix, int depth)
    {
        foreach ((string name, object? value) in Members.Data(item))
        {
            if (ValueText.Unwrap(value) is IList list
                && (list.Count == 0 || ValueText.Unwrap(list[0]) is PSObject or IDictionary))
            {
                yield return (prefix + name, list);
            }
            else if (ValueText.Unwrap(value) is PSObject or IDictionary && depth < DepthLimit)
            {
                foreach ((string, IList) inner in ArraysIn(value!, $"{prefix}{name}.", depth + 1))
                {
                    yield return inner;
                }
            }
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
