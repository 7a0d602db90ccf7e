using System.Globalization;

namespace CvmCoverage.Fields;

/// <summary>Gives JSON values the texts and the shapes that they have after ConvertFrom-Json.</summary>
internal static class JsonFields
{
    // Names are only for messages and Tab completion.
    private const int NameLimit = 1000;

    public static void Append(TextBuffer target, string name, JsonValue value, bool nested)
    {
        if (value.Kind == JsonKind.Object)
        {
            throw new CoverageException(
                Fault.ValueHasNoText,
                $"The property {Printable.Quote(name)} holds an object. Name a field inside it, or use a script block. "
                    + $"It has: {Printable.List(DottedNames(value, name + "."))}.");
        }

        if (value.Kind == JsonKind.Array)
        {
            AppendArray(target, name, value, nested);
        }
        else if (value.IsString)
        {
            target.Append(value.Decoded);
        }
        else if (AsciiText.IsWholeNumber(value.Written) && value.Written is not [(byte)'-', (byte)'0'])
        {
            target.Append(value.Written);
        }
        else
        {
            object? plain = ToObject(value);
            target.Append(plain is IFormattable number ? InvariantText.Of(number) : plain?.ToString() ?? "");
        }
    }

    public static List<string> DottedNames(JsonValue parent, string prefix)
    {
        List<string> names = [];
        foreach (JsonValue name in parent)
        {
            string dotted = prefix + name.ToString();
            names.AddRange(name.Value.Kind == JsonKind.Object ? DottedNames(name.Value, dotted + ".") : [dotted]);
            if (names.Count > NameLimit)
            {
                break;
            }
        }

        return names;
    }

    public static object? ToObject(JsonValue value) => value.Kind switch
    {
        JsonKind.Object => ToPairs(value),
        JsonKind.Array => ToArray(value),
        JsonKind.Number => ToNumber(value.ToString()),
        JsonKind.True or JsonKind.False => value.Kind == JsonKind.True,
        JsonKind.Null => null,
        _ => value.ToString(),
    };

    private static void AppendArray(TextBuffer target, string name, JsonValue array, bool nested)
    {
        int count = 0;
        foreach (JsonValue _ in array)
        {
            count++;
        }

        var list = new PartList(target, count, nested);
        foreach (JsonValue element in array)
        {
            list.Next();
            Append(target, name, element, list.IsNested);
        }

        list.End();
    }

    private static List<KeyValuePair<string, object?>> ToPairs(JsonValue parent)
    {
        List<KeyValuePair<string, object?>> pairs = [];
        var text = new TextBuffer();
        foreach (JsonValue name in parent)
        {
            pairs.Add(new(name.ToString(), name.TryAppendText(text.Clear()) ? text.ToString() : ToObject(name.Value)));
        }

        return pairs;
    }

    private static object?[] ToArray(JsonValue array)
    {
        List<object?> values = [];
        foreach (JsonValue element in array)
        {
            values.Add(ToObject(element));
        }

        return [.. values];
    }

    private static object ToNumber(string written)
    {
        if (long.TryParse(written, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole))
        {
            return whole;
        }

        if (written is "NaN" or "Infinity" or "-Infinity")
        {
            return double.Parse(written, CultureInfo.InvariantCulture);
        }

        // A longer whole number is an id, and a double would round its neighbours to the same class.
        bool isWhole = written.IndexOfAny(['.', 'e', 'E']) < 0;
        return !isWhole && Doubles.Parse(written) is var real && !double.IsInfinity(real) ? real : written;
    }
}
