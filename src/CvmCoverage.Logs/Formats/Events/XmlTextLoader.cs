using System.Text;
using System.Xml;

namespace CvmCoverage.Formats;

/// <summary>
/// Loads what an event's ToXml() gives, so that piped events are read by the rules for those of a file.
/// </summary>
internal static class XmlTextLoader
{
    /// <exception cref="XmlException">The text is not XML.</exception>
    public static void Load(XmlTree tree, string xml)
    {
        // Windows writes control characters as they are.
        using var reader = new XmlTextReader(new StringReader(Escape(xml)))
        {
            DtdProcessing = DtdProcessing.Prohibit,
            Namespaces = false,
            Normalization = false,
        };
        byte[] bytes = new byte[2 * xml.Length];
        int length = 0;
        tree.Reset(bytes);
        tree.Top = new XmlPlace(tree.Add(NodeKind.Element, 0, 0), 0, 0);
        var open = new Stack<int>();
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                AddElement();
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                tree.Close(open.Pop());
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                Add(NodeKind.Text, reader.Value);
            }
        }

        tree.Close(tree.Top.Node);

        void AddElement()
        {
            bool isEmpty = reader.IsEmptyElement;
            open.Push(open.Count < XmlTree.DepthLimit ? Add(NodeKind.Element, reader.Name) : throw TooDeep());
            while (reader.MoveToNextAttribute())
            {
                int attribute = Add(NodeKind.Attribute, reader.Name);
                Add(NodeKind.Text, reader.Value);
                tree.Close(attribute);
            }

            if (isEmpty)
            {
                tree.Close(open.Pop());
            }
        }

        int Add(NodeKind kind, string text)
        {
            int count = Encoding.Unicode.GetBytes(text, 0, text.Length, bytes, length);
            length += count;
            return tree.Add(kind, length - count, count);
        }
    }

    private static XmlException TooDeep() => new("Its elements are nested too deeply.");

    private static string Escape(string xml) => xml.Any(IsForbidden)
        ? string.Concat(xml.Select(each => IsForbidden(each) ? $"&#{Printable.Number(each)};" : each.ToString()))
        : xml;

    private static bool IsForbidden(char character) => character is < ' ' and not ('\t' or '\r' or '\n');
}
