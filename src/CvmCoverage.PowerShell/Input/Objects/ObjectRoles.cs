using System.Collections;
using System.Text;

namespace CvmCoverage.Input;

/// <summary>
/// Finds the time, the level, the message and the traces of a piped object, as those of JSON are found.
/// </summary>
internal sealed class ObjectRoles
{
    private const int DepthLimit = 2;

    private readonly FieldRoles _roles = new();
    private readonly List<object?> _values = [];
    private readonly List<string> _traces = [];
    private bool _isLoaded;

    /// <summary>It has the fields of a W3C log, whose times are in UTC.</summary>
    public bool IsW3C { get; private set; }

    public void Forget() => _isLoaded = false;

    public bool TryAppend(TextBuffer target, object item, FieldRole role, bool isEvent)
    {
        int start = target.Length;
        if (isEvent)
        {
            // Windows makes most of an event's properties when they are read, which is slow.
            string? name = role switch
            {
                FieldRole.Time => "TimeCreated",
                FieldRole.Level => "Level",
                FieldRole.Message => "Message",
                _ => null
            };
            return name is not null && Append(target, ValueOf(PSObject.AsPSObject(item).Properties[name]));
        }

        if (!_isLoaded)
        {
            _roles.Clear();
            _values.Clear();
            _traces.Clear();
            _isLoaded = true;
            IsW3C = false;
            Load(item, depth: 0, isError: false);
        }

        if (role != FieldRole.Traces)
        {
            return _roles[role] is var field and not FieldRoles.Absent && Append(target, _values[field]);
        }

        _traces.ForEach(trace => target.Append("\n" + trace));
        return target.Length > start;
    }

    private static bool Append(TextBuffer target, object? value)
    {
        int start = target.Length;
        bool isOne =
            ValueText.AsList(ValueText.Unwrap(value)) is null && ValueText.TryAppend(target, value, nested: false);
        return isOne && target.Length > start;
    }

    private static object? ValueOf(PSPropertyInfo? property)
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

    // Of the properties that could run code, only those with a role are read.
    private static IEnumerable<(string Name, object? Value)> MembersOf(object item) => Members.Data(item).Concat(
        ValueText.Unwrap(item) is IDictionary ? [] : PSObject.AsPSObject(item).Properties
            .Where(each => each is not PSNoteProperty
                && FieldRoles.Of(Encoding.UTF8.GetBytes(each.Name)) != FieldRole.None)
            .Select(each => (each.Name, ValueOf(each))));

    private void Load(object item, int depth, bool isError)
    {
        foreach ((string name, object? given) in MembersOf(item))
        {
            byte[] key = Encoding.UTF8.GetBytes(name);
            object? value = name == "MESSAGE" ? ObjectSelector.AsJournalText(item, given) : given;
            object? plain = ValueText.Unwrap(value);
            IsW3C |= name is "cs-uri-stem" or "s-ip";
            if (plain is PSObject or IDictionary)
            {
                if (depth < DepthLimit && FieldRoles.IsContainer(key, out bool holdsError))
                {
                    Load(plain, depth + 1, holdsError);
                }
            }
            else if (plain is not (null or ""))
            {
                _roles.Offer(key, _values.Count, depth, isError);
                _values.Add(value);
                _traces.AddRange(plain is string text && text.Contains("\n") ? [text] : []);
            }
        }
    }
}
