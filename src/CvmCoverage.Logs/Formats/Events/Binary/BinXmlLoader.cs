using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// Loads an event's binary XML into a tree. Each template of a chunk is parsed once, for all its events.
/// </summary>
internal sealed class BinXmlLoader(XmlTree tree)
{
    private const int RecordHeaderSize = 24;
    private const int NestingLimit = 8;

    // Templates inside templates could multiply a few bytes without end.
    private const long ExpansionLimit = 16 * ChunkHeader.ChunkSize;

    private readonly BinXmlParser _parser = new(tree);
    private readonly Dictionary<int, Shape?> _shapes = [];
    private readonly int[] _uses = new int[256];
    private int _chunk = -1;

    /// <summary>The bytes of the block have changed.</summary>
    public void Forget() => _chunk = -1;

    [MethodImpl(Hot.Path)]
    public bool TryLoad(byte[] bytes, RecordPlace record)
    {
        int chunk = record.Start - (record.Start % ChunkHeader.ChunkSize);
        if (chunk != _chunk)
        {
            _chunk = chunk;
            _shapes.Clear();
            tree.Reset(bytes);
        }

        try
        {
            tree.ClearValues();
            tree.Top = Load(record.Start + RecordHeaderSize, record.Start + record.Length - 4, nesting: 0, out _);
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    [MethodImpl(Hot.Path)]
    private XmlPlace Load(int start, int end, int nesting, out long size)
    {
        var cursor = new BinXmlCursor(tree.Bytes, start, end);
        cursor.Skip(cursor.Token == BinXmlParser.FragmentHeader ? 4 : 0);
        bool hasTemplate = cursor.Token == BinXmlParser.TemplateInstance;
        Shape shape = hasTemplate ? ReadTemplate(ref cursor) : ShapeAt(start, end, isTemplate: false);
        int count = hasTemplate ? cursor.ReadInt32() : 0;
        if (nesting > NestingLimit || (uint)count > ChunkHeader.ChunkSize)
        {
            throw BinXmlCursor.Invalid();
        }

        // The size and type of each value come first, and then the values.
        byte[] bytes = tree.Bytes;
        int described = cursor.Skip(4 * count);
        int first = tree.AddValues(count);
        long filled = 0;
        for (int number = 0; number < count; number++, described += 4)
        {
            int length = bytes[described] | (bytes[described + 1] << 8);
            var type = (XmlType)bytes[described + 2];
            int at = cursor.Skip(length);
            long expanded = length;
            XmlPlace nested = type == XmlType.Xml ? Load(at, at + length, nesting + 1, out expanded) : default;
            tree.SetValue(first + number, new XmlValue(type, at, length, nested));
            filled += expanded;
        }

        size = shape.Size + (shape.MostUses * filled);
        return size <= ExpansionLimit ? new XmlPlace(shape.Holder, first, count) : throw BinXmlCursor.Invalid();
    }

    // A template is written where the chunk first uses it: a link, a GUID, its size and its XML.
    [MethodImpl(Hot.Inline)]
    private Shape ReadTemplate(ref BinXmlCursor cursor)
    {
        cursor.Skip(6);
        int offset = cursor.ReadInt32();
        var template = new BinXmlCursor(tree.Bytes, _chunk, _chunk + ChunkHeader.ChunkSize);
        template.Skip(offset);
        template.Skip(20);
        int length = template.ReadInt32();
        int start = template.Skip(length);
        cursor.Skip(cursor.At == _chunk + offset ? 24 + length : 0);
        return ShapeAt(start, start + length, isTemplate: true);
    }

    [MethodImpl(Hot.Path)]
    private Shape ShapeAt(int start, int end, bool isTemplate)
    {
        // An empty value starts where the next one does.
        int key = start == end ? -1 : start;
        if (!_shapes.TryGetValue(key, out Shape? shape))
        {
            _shapes[key] = shape = TryParse(start, end, isTemplate) ?? TryParse(start, end, !isTemplate);
        }

        return shape ?? throw BinXmlCursor.Invalid();
    }

    private Shape? TryParse(int start, int end, bool isTemplate)
    {
        try
        {
            return Measure(_parser.Parse(new BinXmlCursor(tree.Bytes, start, end), _chunk, isTemplate));
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    [MethodImpl(Hot.Path)]
    private Shape Measure(int holder)
    {
        Array.Clear(_uses, 0, _uses.Length);
        long size = 0;
        int mostUses = 0;
        for (int at = holder; at < tree[holder].Next; at++)
        {
            XmlNode node = tree[at];
            size += 1 + node.Length;
            if (node.Kind >= NodeKind.Substitution)
            {
                mostUses = Math.Max(mostUses, ++_uses[node.Start % _uses.Length]);
            }
        }

        return new Shape(holder, size, mostUses);
    }

    /// <param name="Size">Its nodes and the bytes of their text.</param>
    /// <param name="MostUses">It holds no value more often than this.</param>
    private sealed record Shape(int Holder, long Size, int MostUses);
}
