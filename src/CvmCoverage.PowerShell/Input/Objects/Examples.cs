using System.Collections;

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

    /// <summary>Where Get-Content or Select-String says that a line is.</summary>
    public static (string? Path, long? LineNumber) SourceOf(object? item)
    {
        if (item is not PSObject line || ValueText.LineOf(line) is null)
        {
            return default;
        }

        bool isMatch = line.BaseObject is not string;
        object? number = line.Properties[isMatch ? "LineNumber" : "ReadCount"]?.Value;
        return line.Properties[isMatch ? "Path" : "PSPath"]?.Value is string path and not "InputStream"
            ? (path, LanguagePrimitives.TryConvertTo(number, out long whole) && whole > 0 ? whole : null)
            : default;
    }

    private static string? TextOf(object? value)
    {
        // A list may be one that can be read only once.
        var text = new TextBuffer();
        bool isReadable = ValueText.Unwrap(value) is var plain && (plain is IList || ValueText.AsList(plain) is null);
        return isReadable && ValueText.TryAppend(text, value, nested: false) ? Parts.Name(text.Text) : null;
    }

    private static string? Dump(PSObject item, int depth = 0)
    {
        string dump = string.Join("; ",
            Members.Data(item).Take(100).Select(each => $"{each.Name}={TextOf(each.Value) ?? Inner(each.Value)}"));
        return dump.Length > 0 ? dump : null;

        string Inner(object? value) =>
            depth < 2 && ValueText.Unwrap(value) is PSObject or IDictionary
                ? $"{{{Dump(PSObject.AsPSObject(value), depth + 1)}}}"
                : "...";
    }
}
