using System.Text;

namespace CvmCoverage.Tests.Support;

/// <summary>XML in which {3} stands for value 3, and {?3} for one that may be null. With no values it is no template.</summary>
internal sealed record EvtxXml(string Text, params EvtxValue[] Values);

/// <summary>A value of an event, with its type's number in MS-EVEN6.</summary>
internal sealed record EvtxValue(byte Type, byte[] Bytes, EvtxXml? Nested = null)
{
    public static EvtxValue Null { get; } = new(0, []);

    public static implicit operator EvtxValue(string text) => new(1, Encoding.Unicode.GetBytes(text));

    public static implicit operator EvtxValue(byte number) => new(4, [number]);

    public static implicit operator EvtxValue(ushort number) => new(6, BitConverter.GetBytes(number));

    public static implicit operator EvtxValue(int number) => new(7, BitConverter.GetBytes(number));

    public static implicit operator EvtxValue(uint number) => new(8, BitConverter.GetBytes(number));

    public static implicit operator EvtxValue(long number) => new(9, BitConverter.GetBytes(number));

    public static implicit operator EvtxValue(ulong number) => new(10, BitConverter.GetBytes(number));

    public static implicit operator EvtxValue(bool truth) => new(13, BitConverter.GetBytes(truth ? 1 : 0));

    public static implicit operator EvtxValue(Guid id) => new(15, id.ToByteArray());

    public static implicit operator EvtxValue(DateTime time) => new(17, BitConverter.GetBytes(time.ToFileTimeUtc()));

    public static implicit operator EvtxValue(EvtxXml xml) => new(0x21, [], xml);

    public static EvtxValue Hex(ulong number) => new(21, BitConverter.GetBytes(number));

    public static EvtxValue Sid(params uint[] parts) =>
        new(19, [1, (byte)parts.Length, 0, 0, 0, 0, 0, 5, .. parts.SelectMany(BitConverter.GetBytes)]);

    public static EvtxValue Texts(params string[] texts) =>
        new(0x81, Encoding.Unicode.GetBytes(string.Concat(texts.Select(text => text + '\0'))));
}
