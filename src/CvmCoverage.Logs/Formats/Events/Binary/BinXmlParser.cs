using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>Parses the elements of binary XML (MS-EVEN6, 2.2.12) into a tree's nodes.</summary>
internal sealed class BinXmlParser(XmlTree tree)
{
    public const int FragmentHeader = 0x0F;
    public const int TemplateInstance = 0x0C;

    private const int OpenElement = 0x01;
    private const int StartContent = 0x02;
    private const int CloseEmptyElement = 0x03;
    private const int CloseElement = 0x04;
    private const int Text = 0x05;
    private const int Attribute = 0x06;
    private const int CharacterData = 0x07;
    private const int CharacterReference = 0x08;
    private const int EntityReference = 0x09;
    private const int InstructionTarget = 0x0A;
    private const int InstructionData = 0x0B;
    private const int Substitution = 0x0D;
    private const int OptionalSubstitution = 0x0E;

    private BinXmlCursor _cursor;
    private int _chunk;
    private bool _isTemplate;

    /// <summary>Returns a nameless element that holds all that was parsed.</summary>
    /// <param name="isTemplate">Only a template's elements say which value they depend on.</param>
    [MethodImpl(Hot.Path)]
    public int Parse(BinXmlCursor cursor, int chunk, bool isTemplate)
    {
        _cursor = cursor;
        _chunk = chunk;
        _isTemplate = isTemplate;
        _cursor.Skip(_cursor.Token == FragmentHeader ? 4 : 0);
        int holder = tree.Add(NodeKind.Element, 0, 0);
        ParseContent(depth: 0);
        Expect(_cursor.Token == 0);
        tree.Close(holder);
        return holder;
    }

    private static void Expect(bool isValid)
    {
        if (!isValid)
        {
            throw BinXmlCursor.Invalid();
        }
    }

    [MethodImpl(Hot.Path)]
    private void ParseContent(int depth)
    {
        for (ParseValues(); _cursor.Token == OpenElement; ParseValues())
        {
            ParseElement(depth + 1);
        }
    }

    [MethodImpl(Hot.Path)]
    private void ParseElement(int depth)
    {
        Expect(depth <= XmlTree.DepthLimit);
        bool hasAttributes = _cursor.ReadByte() != OpenElement;
        _cursor.Skip(_isTemplate ? 6 : 4);
        int element = AddNamed(NodeKind.Element);
        _cursor.Skip(hasAttributes ? 4 : 0);
        while (_cursor.Token == Attribute)
        {
            _cursor.Skip(1);
            int attribute = AddNamed(NodeKind.Attribute);
            ParseValues();
            tree.Close(attribute);
        }

        int ending = _cursor.ReadByte();
        if (ending == StartContent)
        {
            ParseContent(depth);
        }

        Expect(ending == CloseEmptyElement || (ending == StartContent && _cursor.ReadByte() == CloseElement));
        tree.Close(element);
    }

    [MethodImpl(Hot.Path)]
    private void ParseValues()
    {
        while (_cursor.Token is Text or (>= CharacterData and <= OptionalSubstitution and not TemplateInstance))
        {
            int token = _cursor.Token;
            _cursor.Skip(token == Text ? 2 : 1);
            switch (token)
            {
                case Text or CharacterData:
                    int length = 2 * _cursor.ReadUInt16();
                    tree.Add(NodeKind.Text, _cursor.Skip(length), length);
                    break;
                case CharacterReference:
                    tree.Add(NodeKind.Text, _cursor.Skip(2), 2);
                    break;
                case EntityReference:
                    AddNamed(NodeKind.Entity);
                    break;
                case InstructionTarget:
                    ReadName();
                    break;
                case InstructionData:
                    _cursor.Skip(2 * _cursor.ReadUInt16());
                    break;
                default:
                    NodeKind kind = token == Substitution ? NodeKind.Substitution : NodeKind.OptionalSubstitution;
                    tree.Add(kind, _cursor.ReadUInt16(), 0);
                    _cursor.Skip(1);
                    break;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private int AddNamed(NodeKind kind)
    {
        (int start, int length) = ReadName();
        return tree.Add(kind, start, length);
    }

    // A name is written where the chunk first uses it: a link, a hash, its length, its characters and a NUL.
    [MethodImpl(Hot.Path)]
    private (int Start, int Length) ReadName()
    {
        int offset = _cursor.ReadInt32();
        var name = new BinXmlCursor(tree.Bytes, _chunk, _chunk + ChunkHeader.ChunkSize);
        name.Skip(offset);
        name.Skip(6);
        int length = 2 * name.ReadUInt16();
        Expect(length > 0);
        _cursor.Skip(_cursor.At == _chunk + offset ? 8 + length + 2 : 0);
        return (name.Skip(length), length);
    }
}
