namespace CvmCoverage.Formats;

internal enum NodeKind : byte
{
    Element,
    Attribute,
    Text,
    Entity,
    Substitution,

    /// <summary>Where its value is null, the element that holds it is left out.</summary>
    OptionalSubstitution,
}

/// <summary>One node of a tree that is laid out flat: each is followed by its attributes and its content.</summary>
/// <param name="Start">Where its name or text is, in UTF-16; for a substitution, the number of its value.</param>
/// <param name="Next">The node after its last descendant.</param>
internal readonly record struct XmlNode(NodeKind Kind, int Start, int Length, int Next);

/// <summary>A node, with the values that its template was filled in with.</summary>
internal readonly record struct XmlPlace(int Node, int FirstValue, int ValueCount);

/// <summary>The types of value, with their numbers in MS-EVEN6.</summary>
internal enum XmlType : byte
{
    Null,
    String,
    AnsiString,
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Real32,
    Real64,
    Boolean,
    Binary,
    Guid,
    Size,
    FileTime,
    SystemTime,
    Sid,
    Hex32,
    Hex64,
    Xml = 0x21,
    Array = 0x80,
}

/// <param name="Nested">For a value that is XML, the nameless element that holds it.</param>
internal readonly record struct XmlValue(XmlType Type, int Start, int Length, XmlPlace Nested = default);
