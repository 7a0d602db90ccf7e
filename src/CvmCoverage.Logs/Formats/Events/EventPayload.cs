using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Formats;

/// <summary>
/// The values under an event's EventData or UserData, each with a dotted path. A name finds the shortest path that
/// ends in it, so UserData.Param1 needs no word of the element around it. Values with one path are a list.
/// </summary>
internal sealed class EventPayload(XmlTree tree)
{
    private const int PathLimit = 512;

    private readonly List<Field> _fields = [];
    private readonly List<XmlPlace> _children = [];
    private readonly TextBuffer _paths = new();
    private readonly TextBuffer _path = new();
    private int _unnamedCount;

    /// <summary>"EventData" or "UserData".</summary>
    public string Section { get; private set; } = "";

    /// <summary>Divides a property's name into its section and the rest, if it has that form.</summary>
    public static PayloadName? NameOf(string? property)
    {
        bool IsIn(string each) => property?.StartsWith(each + ".", StringComparison.OrdinalIgnoreCase) is true;
        string? section = Array.Find(["EventData", "UserData"], IsIn);
        return section is null ? null : new(section, Encoding.UTF8.GetBytes(property!.Substring(section.Length + 1)));
    }

    /// <summary>Lists the values of the event that the tree holds now.</summary>
    [MethodImpl(Hot.Path)]
    public void Load()
    {
        _fields.Clear();
        _paths.Length = 0;
        _path.Length = 0;
        _unnamedCount = 0;
        if (tree.Find(tree.Top, NodeKind.Element, "Event") is not { } root)
        {
            return;
        }

        XmlPlace? data = tree.Find(root, NodeKind.Element, "EventData");
        Section = data is null ? "UserData" : "EventData";
        if ((data ?? tree.Find(root, NodeKind.Element, Section)) is { } section)
        {
            AddChildren(section);
        }
    }

    [MethodImpl(Hot.Path)]
    public bool TryAppend(TextBuffer target, PayloadName name, bool nested)
    {
        int best = name.Section == Section ? IndexOf(name.Path) : -1;
        if (best < 0)
        {
            return false;
        }

        ReadOnlySpan<byte> path = PathAt(best);
        int count = 0;
        for (int index = best; index < _fields.Count; index++)
        {
            count += PathAt(index).SequenceEqual(path) ? 1 : 0;
        }

        var list = new PartList(target, count, nested);
        for (int index = best; count > 0; index++)
        {
            if (PathAt(index).SequenceEqual(path))
            {
                list.Next();
                AppendValue(target, _fields[index]);
                count--;
            }
        }

        list.End();
        return true;
    }

    /// <summary>
    /// Each name with its text, or its list of texts. The one element inside UserData is no part of a name.
    /// </summary>
    public List<KeyValuePair<string, object?>> Pairs()
    {
        var text = new TextBuffer();
        IEnumerable<IGrouping<string, object?>> groups = Enumerable.Range(0, _fields.Count).GroupBy(
            index => Encoding.UTF8.GetString(PathAt(index)[(Section == "UserData" ? AfterFirstDot(index) : 0)..]),
            object? (index) =>
            {
                AppendValue(text.Clear(), _fields[index]);
                return text.ToString();
            });
        return [.. groups.Select(PairOf)];
    }

    private static KeyValuePair<string, object?> PairOf(IGrouping<string, object?> group) =>
        new(group.Key, group.Count() == 1 ? group.First() : group.ToArray());

    private int AfterFirstDot(int index) => PathAt(index).IndexOf((byte)'.') + 1;

    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<byte> PathAt(int index) => _paths.Text.Slice(_fields[index].Path, _fields[index].PathLength);

    [MethodImpl(Hot.Path)]
    private int IndexOf(ReadOnlySpan<byte> name)
    {
        int best = -1, fewestDots = int.MaxValue;
        for (int index = 0; index < _fields.Count; index++)
        {
            ReadOnlySpan<byte> path = PathAt(index);
            int start = path.Length - name.Length;
            bool mayEndInIt = start == 0 || (Section == "UserData" && path.At(start - 1) == '.');
            if (mayEndInIt && AsciiText.IsSameName(path[start..], name))
            {
                int dots = start == 0 ? 0 : path[..start].ToArray().Count(value => value == '.');
                if (dots < fewestDots)
                {
                    best = index;
                    fewestDots = dots;
                }
            }
        }

        return best;
    }

    private void AppendValue(TextBuffer target, Field field)
    {
        if (field.Item is { } item)
        {
            tree.AppendValue(target, item);
        }
        else
        {
            tree.AppendText(target, field.Place);
        }
    }

    // Returns whether there was an element among them. The list of children is used as a stack.
    [MethodImpl(Hot.Path)]
    private bool AddChildren(XmlPlace parent)
    {
        int first = _children.Count;
        int parentLength = _path.Length;
        bool hasElement = false;
        tree.ListChildren(parent, _children);
        for (int at = first; at < _children.Count; at++)
        {
            XmlPlace child = _children[at];
            bool isElement = tree[child.Node].Kind == NodeKind.Element;
            hasElement |= isElement;
            if (isElement && parentLength == 0 && Section == "EventData" && IsData(child))
            {
                AddData(child);
            }
            else if (isElement || parentLength > 0)
            {
                AddNamed(child, isElement);
            }

            _path.Length = parentLength;
        }

        _children.RemoveRange(first, _children.Count - first);
        return hasElement;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsData(XmlPlace element) => tree.IsNamed(element, "Data") || tree.IsNamed(element, "ComplexData");

    [MethodImpl(Hot.Inline)]
    private void AddData(XmlPlace data)
    {
        if (tree.Find(data, NodeKind.Attribute, "Name") is { } name)
        {
            tree.AppendText(_path, name);
        }

        AddValues(data);
    }

    private void AddNamed(XmlPlace child, bool isElement)
    {
        _path.Append(_path.Length > 0 ? "." : "");
        int start = _path.Length;
        tree.AppendName(_path, child);
        bool isNamespace = !isElement && _path.Text[start..].StartsWith("xmlns"u8);
        if (_path.Length <= PathLimit && !isNamespace && !AddChildren(child) && !tree.HasOnlyAttributes(child))
        {
            AddValues(child);
        }
    }

    // Event Viewer repeats an element for each item of an array.
    [MethodImpl(Hot.Path)]
    private void AddValues(XmlPlace place)
    {
        if (tree.SoleValue(place) is { Type: > XmlType.Array } items)
        {
            XmlType type = items.Type & ~XmlType.Array;
            for (int at = items.Start, end = at + items.Length, length; at < end; at += length)
            {
                length = XmlText.FirstItemLength(type, tree.Bytes.AsSpan(at, end - at));
                AddField(place, new XmlValue(type, at, length));
            }
        }
        else
        {
            AddField(place, item: null);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void AddField(XmlPlace place, XmlValue? item)
    {
        int start = _paths.Length;
        if (_path.Length == 0)
        {
            _paths.Append(_unnamedCount++.ToString(CultureInfo.InvariantCulture));
        }
        else if (item is not null && _fields is [.., var last] && last.Place == place)
        {
            _fields.Add(last with { Item = item });
            return;
        }

        _paths.Append(_path.Text);
        _fields.Add(new Field(start, _paths.Length - start, place, item));
    }

    private readonly record struct Field(int Path, int PathLength, XmlPlace Place, XmlValue? Item);
}

/// <param name="Path">What follows the section's dot, in UTF-8.</param>
internal sealed record PayloadName(string Section, byte[] Path);
