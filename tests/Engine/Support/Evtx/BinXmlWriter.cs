using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace CvmCoverage.Tests.Support;

/// <summary>Writes the binary XML of one chunk, in which each name and template stands once.</summary>
internal sealed class BinXmlWriter(BinaryWriter chunk)
{
    private readonly Dictionary<string, int> _names = [];
    private readonly Dictionary<string, int> _templates = [];

    private int At => (int)chunk.BaseStream.Position;

    public void Write(EvtxXml xml)
    {
        if (xml.Values.Length == 0)
        {
            WriteFragment(xml);
            return;
        }

        chunk.Write([0x0F, 1, 1, 0, 0x0C, 1]);
        WriteTemplate(xml);
        chunk.Write(xml.Values.Length);
        int described = At;
        chunk.Write(new byte[4 * xml.Values.Length]);
        foreach (EvtxValue value in xml.Values)
        {
            int start = At;
            chunk.Write(value.Bytes);
            if (value.Nested is not null)
            {
                Write(value.Nested);
            }

            Patch(described, (At - start) | (value.Type << 16));
            described += 4;
        }

        chunk.Write((byte)0);
    }

    private void WriteTemplate(EvtxXml xml)
    {
        bool isNew = _templates.TryAdd(xml.Text, At + 8);
        int place = _templates[xml.Text];
        chunk.Write(place);
        chunk.Write(place);
        if (isNew)
        {
            chunk.Write(0);
            chunk.Write(new Guid(place, 0, 0, new byte[8]).ToByteArray());
            WithSize(() => WriteFragment(xml));
        }
    }

    private void WriteFragment(EvtxXml xml)
    {
        chunk.Write([0x0F, 1, 1, 0]);
        WriteElement(XElement.Parse(xml.Text), xml.Values);
        chunk.Write((byte)0);
    }

    private void WriteElement(XElement element, EvtxValue[] values)
    {
        chunk.Write((byte)(element.HasAttributes ? 0x41 : 0x01));
        chunk.Write(values.Length > 0 ? [0xFF, 0xFF] : Array.Empty<byte>());
        WithSize(() =>
        {
            WriteName(element.Name.LocalName);
            if (element.HasAttributes)
            {
                WithSize(() => WriteAttributes(element, values));
            }

            chunk.Write((byte)(element.IsEmpty ? 3 : 2));
            if (!element.IsEmpty)
            {
                WriteContent(element, values);
            }
        });
    }

    private void WriteAttributes(XElement element, EvtxValue[] values)
    {
        foreach (XAttribute attribute in element.Attributes())
        {
            chunk.Write((byte)(attribute.NextAttribute is null ? 0x06 : 0x46));
            WriteName(attribute.Name.LocalName);
            WriteText(attribute.Value, values);
        }
    }

    private void WriteContent(XElement element, EvtxValue[] values)
    {
        foreach (XNode node in element.Nodes())
        {
            if (node is XElement child)
            {
                WriteElement(child, values);
            }
            else
            {
                WriteText(((XText)node).Value, values);
            }
        }

        chunk.Write((byte)4);
    }

    private void WriteText(string text, EvtxValue[] values)
    {
        if (values.Length > 0 && text.StartsWith('{'))
        {
            ushort number = ushort.Parse(text.Trim('{', '?', '}'), CultureInfo.InvariantCulture);
            chunk.Write((byte)(text[1] == '?' ? 0x0E : 0x0D));
            chunk.Write(number);
            chunk.Write(values[number].Type);
            return;
        }

        chunk.Write([5, 1]);
        chunk.Write((ushort)text.Length);
        chunk.Write(Encoding.Unicode.GetBytes(text));
    }

    private void WriteName(string name)
    {
        bool isNew = _names.TryAdd(name, At + 4);
        chunk.Write(_names[name]);
        if (isNew)
        {
            chunk.Write(0);
            chunk.Write((ushort)name.Aggregate(0, (hash, letter) => unchecked((hash * 65599) + letter)));
            chunk.Write((ushort)name.Length);
            chunk.Write(Encoding.Unicode.GetBytes(name + '\0'));
        }
    }

    private void WithSize(Action write)
    {
        int start = At;
        chunk.Write(0);
        write();
        Patch(start, At - start - 4);
    }

    private void Patch(int place, int number)
    {
        int end = At;
        chunk.Seek(place, SeekOrigin.Begin);
        chunk.Write(number);
        chunk.Seek(end, SeekOrigin.Begin);
    }
}
