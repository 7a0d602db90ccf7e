using System.Collections;
using System.Text;

namespace CvmCoverage.Input;

/// <summary>
/// Writes a piped object as JSON, so that its roles and its wrapped records are found by the code that finds those of a
/// file. Of the properties that could run code, only those with a role are read.
/// </summary>
internal sealed class ObjectJson(RuleBook rules)
{
    private const int DepthLimit = 8;

    // Objects may hold each other.
    private const int MostValues = 100_000;

    private readonly TextBuffer _json = new();
    private readonly TextBuffer _value = new();
    private int _values;

    /// <summary>The result is valid until the next call.</summary>
    public ByteRange Of(object item)
    {
        _json.Clear();
        _values = 0;
        AppendObject(item, depth: 0);
        return _json.Range;
    }

    private void AppendObject(object item, int depth)
    {
        _json.Append((byte)'{');
        int start = _json.Length;
        foreach ((string name, object? value) in Members.Data(item, isWanted: HasRole))
        {
            _json.Append(_json.Length > start ? ","u8 : ""u8);
            AppendString(Encoding.UTF8.GetBytes(name));
            _json.Append((byte)':');
            Append(value, name, depth + 1);
        }

        _json.Append((byte)'}');
    }

    private void AppendList(IList list, int depth)
    {
        _json.Append((byte)'[');
        for (int index = 0; index < list.Count && _values < MostValues; index++)
        {
            _json.Append(index > 0 ? ","u8 : ""u8);
            Append(list[index], name: "", depth + 1);
        }

        _json.Append((byte)']');
    }

    private void Append(object? value, string name, int depth)
    {
        bool mayNest = ++_values < MostValues && depth < DepthLimit;
        switch (ValueText.Unwrap(value))
        {
            case PSObject or IDictionary when mayNest:
                AppendObject(value!, depth);
                break;
            case IList list when mayNest:
                AppendList(list, depth);
                break;
            case int or long or byte when name.Length == 0:
                ValueText.TryAppend(_json, value, nested: false);
                break;
            case var plain when (plain is string or IFormattable || HasRole(name)) && TryText(value):
                AppendString(_value.Text);
                break;
            default:
                _json.Append("null"u8);
                break;
        }
    }

    private bool HasRole(string name) => rules.Fields.RoleOf(name) != FieldRole.None;

    private bool TryText(object? value) =>
        ValueText.AsList(ValueText.Unwrap(value)) is null && ValueText.TryAppend(_value.Clear(), value, nested: false);

    private void AppendString(ReadOnlySpan<byte> text)
    {
        _json.Append((byte)'"');
        for (int end; (end = ByteSearch.QuoteOrEscape(text, 0)) < text.Length; text = text[(end + 1)..])
        {
            _json.Append(text[..end]);
            _json.Append(Escapes.Of((char)text[end]));
        }

        _json.Append(text);
        _json.Append((byte)'"');
    }
}
