using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>One event's XML: the nodes of templates, and the values that fill them. It makes no strings.</summary>
internal sealed class XmlTree
{
    public const int DepthLimit = 64;

    // A chunk has no room for more, unless its templates overlap.
    private const int NodeLimit = ChunkHeader.ChunkSize;

    private XmlNode[] _nodes = new XmlNode[256];
    private XmlValue[] _values = new XmlValue[64];
    private int _nodeCount;
    private int _valueCount;

    public byte[] Bytes { get; private set; } = [];

    /// <summary>The nameless element that holds the event.</summary>
    public XmlPlace Top { get; set; }

    public XmlNode this[int node] => _nodes[node];

    public void Reset(byte[] bytes)
    {
        Bytes = bytes;
        _nodeCount = 0;
        _valueCount = 0;
    }

    public void ClearValues() => _valueCount = 0;

    [MethodImpl(Hot.Inline)]
    public int Add(NodeKind kind, int start, int length)
    {
        if (_nodeCount == _nodes.Length)
        {
            Array.Resize(ref _nodes, _nodeCount < NodeLimit ? 2 * _nodeCount : throw BinXmlCursor.Invalid());
        }

        _nodes[_nodeCount] = new XmlNode(kind, start, length, Next: _nodeCount + 1);
        return _nodeCount++;
    }

    /// <summary>Makes the nodes that were added since this one its descendants.</summary>
    public void Close(int node) => _nodes[node] = _nodes[node] with { Next = _nodeCount };

    /// <summary>Makes room for some values, and returns the number of the first.</summary>
    [MethodImpl(Hot.Inline)]
    public int AddValues(int count)
    {
        _valueCount += count;
        if (_valueCount > _values.Length)
        {
            Array.Resize(ref _values, 2 * _valueCount);
        }

        return _valueCount - count;
    }

    public void SetValue(int number, XmlValue value) => _values[number] = value;

    [MethodImpl(Hot.Inline)]
    public bool IsNamed(XmlPlace place, string name)
    {
        XmlNode node = _nodes[place.Node];
        int same = 0;
        while (node.Length == 2 * name.Length && same < name.Length && CharAt(node.Start + (2 * same)) == name[same])
        {
            same++;
        }

        return same == name.Length;
    }

    /// <summary>The first element or attribute of this name directly inside an element.</summary>
    [MethodImpl(Hot.Path)]
    public XmlPlace? Find(XmlPlace parent, NodeKind kind, string name)
    {
        for (int at = parent.Node + 1; at < _nodes[parent.Node].Next; at = _nodes[at].Next)
        {
            XmlPlace child = parent with { Node = at };
            if (_nodes[at].Kind == kind && IsNamed(child, name))
            {
                return child;
            }

            if (kind == NodeKind.Element && IsXml(child) && Find(ValueAt(child).Nested, kind, name) is { } nested)
            {
                return nested;
            }
        }

        return null;
    }

    /// <summary>Appends an element's attributes and elements to a list.</summary>
    [MethodImpl(Hot.Path)]
    public void ListChildren(XmlPlace parent, List<XmlPlace> children)
    {
        for (int at = parent.Node + 1; at < _nodes[parent.Node].Next; at = _nodes[at].Next)
        {
            XmlPlace child = parent with { Node = at };
            if (_nodes[at].Kind <= NodeKind.Attribute && !IsLeftOut(child))
            {
                children.Add(child);
            }
            else if (IsXml(child))
            {
                ListChildren(ValueAt(child).Nested, children);
            }
        }
    }

    /// <summary>The substitution that is all of an element's content, if there is one.</summary>
    [MethodImpl(Hot.Path)]
    public XmlValue? SoleValue(XmlPlace parent)
    {
        int at = AfterAttributes(parent), end = _nodes[parent.Node].Next;
        return at + 1 == end && _nodes[at].Kind >= NodeKind.Substitution
            ? Sized(ValueAt(parent with { Node = at }))
            : null;
    }

    /// <summary>An element whose values are all in its attributes.</summary>
    public bool HasOnlyAttributes(XmlPlace element)
    {
        int first = element.Node + 1, end = _nodes[element.Node].Next;
        return first < end && AfterAttributes(element) == end;
    }

    [MethodImpl(Hot.Path)]
    public void AppendName(TextBuffer target, XmlPlace place) =>
        XmlText.AppendUtf16(target, Bytes.AsSpan(_nodes[place.Node].Start, _nodes[place.Node].Length));

    /// <summary>Appends an attribute's value, or the text that lies directly in an element.</summary>
    [MethodImpl(Hot.Path)]
    public void AppendText(TextBuffer target, XmlPlace parent)
    {
        for (int at = parent.Node + 1; at < _nodes[parent.Node].Next; at = _nodes[at].Next)
        {
            XmlPlace child = parent with { Node = at };
            switch (_nodes[at].Kind)
            {
                case NodeKind.Text:
                    AppendName(target, child);
                    break;
                case NodeKind.Entity:
                    target.Append(EntityAt(child));
                    break;
                case >= NodeKind.Substitution:
                    AppendValue(target, Sized(ValueAt(child)));
                    break;
            }
        }
    }

    public void AppendValue(TextBuffer target, XmlValue value) =>
        XmlText.Append(target, value.Type, Bytes.AsSpan(value.Start, value.Length));

    // MS-EVEN6, 3.1.4.7.2: a null optional substitution takes away the element or attribute that holds it. Find does
    // not ask, because an Event whose data is null is still an event.
    [MethodImpl(Hot.Path)]
    private bool IsLeftOut(XmlPlace place)
    {
        bool isLeftOut = false;
        for (int at = place.Node + 1; at < _nodes[place.Node].Next && !isLeftOut; at = _nodes[at].Next)
        {
            isLeftOut = _nodes[at].Kind == NodeKind.OptionalSubstitution
                && ValueAt(place with { Node = at }).Type == XmlType.Null;
        }

        return isLeftOut;
    }

    // An array of SizeT does not say how wide its items are. A single SizeT in the same event does.
    [MethodImpl(Hot.Inline)]
    private XmlValue Sized(XmlValue value) =>
        value.Type == (XmlType.Array | XmlType.Size) && HasNarrowItems(value)
            ? value with { Type = XmlType.Array | XmlType.Hex32 }
            : value;

    private bool HasNarrowItems(XmlValue sizes)
    {
        int single = Array.FindIndex(_values, 0, _valueCount, value => value.Type == XmlType.Size);
        return sizes.Length % 8 != 0
            || (single >= 0
                ? _values[single].Length == 4
                : !XmlText.MayBeAddresses(Bytes.AsSpan(sizes.Start, sizes.Length)));
    }

    [MethodImpl(Hot.Inline)]
    private int AfterAttributes(XmlPlace element)
    {
        int at = element.Node + 1;
        while (at < _nodes[element.Node].Next && _nodes[at].Kind == NodeKind.Attribute)
        {
            at = _nodes[at].Next;
        }

        return at;
    }

    [MethodImpl(Hot.Inline)]
    private char CharAt(int at) => (char)(Bytes[at] | (Bytes[at + 1] << 8));

    [MethodImpl(Hot.Inline)]
    private bool IsXml(XmlPlace place) =>
        _nodes[place.Node].Kind >= NodeKind.Substitution && ValueAt(place).Type == XmlType.Xml;

    [MethodImpl(Hot.Inline)]
    private XmlValue ValueAt(XmlPlace substitution)
    {
        int number = _nodes[substitution.Node].Start;
        return number < substitution.ValueCount ? _values[substitution.FirstValue + number] : default;
    }

    private string EntityAt(XmlPlace place)
    {
        var name = new TextBuffer();
        AppendName(name, place);
        return name.ToString() switch
        {
            "amp" => "&",
            "lt" => "<",
            "gt" => ">",
            "quot" => "\"",
            "apos" => "'",
            var other => $"&{other};",
        };
    }
}
