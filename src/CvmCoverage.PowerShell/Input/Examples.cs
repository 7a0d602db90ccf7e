using System.Collections;
using CvmCoverage.Text;

namespace CvmCoverage.Input;

/// <summary>What a class keeps of a piped object as its example.</summary>
internal static class Examples
{
    /// <summary>Null where the object has nothing to show but its class.</summary>
    public static string? Of(object? item)
    {
        object? plain = ValueText.Unwrap(item);
        if (plain is null or string)
        {
            return plain as string;
        }

        try
        {
            var wrapped = PSObject.AsPSObject(item);
            if (PipedEvent.IsEvent(wrapped))
            {
                return wrapped.Properties["Message"]?.Value as string;
            }

            return TextOf(item) ?? Dump(wrapped);
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            return null;
        }
    }

    private static string? TextOf(object? value)
    {
        // A list may be one that can be read only once.
        var text = new TextBuffer();
        bool isReadable = ValueText.Unwrap(value) is var plain && (plain is IList || ValueText.AsList(plain) is null);
        return isReadable && ValueText.TryAppend(text, value, nested: false) ? Parts.Name(text.Text) : null;
    }

    // Only data is shown: reading any other property could run code.
    private static string? Dump(PSObject item)
    {
        IEnumerable<(string Name, object? Value)> members = item.BaseObject is IDictionary dictionary
            ? dictionary.Keys.Cast<object>().Select(key => (Members.KeyText(key), (object?)dictionary[key]))
            : item.Properties.OfType<PSNoteProperty>().Select(each => (each.Name, (object?)each.Value));
        string dump = string.Join("; ", members.Take(100).Select(each => $"{each.Name}={TextOf(each.Value) ?? "..."}"));
        return dump.Length > 0 ? dump : null;
    }
}
