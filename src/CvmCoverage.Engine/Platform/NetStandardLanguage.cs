#if !NET
// What netstandard2.0 lacks: the types behind ranges and init accessors, and three helpers.
#pragma warning disable IDE0161 // These types belong to several namespaces.
namespace System
{
    internal readonly struct Index(int value, bool fromEnd = false)
    {
        public static implicit operator Index(int value) => new(value);

        public int GetOffset(int length) => fromEnd ? length - value : value;
    }

    internal readonly struct Range(Index start, Index end)
    {
        public Index Start => start;

        public Index End => end;
    }
}

namespace System.Runtime.CompilerServices
{
    internal static class IsExternalInit;
}

namespace System.Buffers.Binary
{
    internal static class BinaryPrimitives
    {
        public static ushort ReadUInt16LittleEndian(ReadOnlySpan<byte> bytes) => (ushort)(bytes[0] | (bytes[1] << 8));

        public static uint ReadUInt32LittleEndian(ReadOnlySpan<byte> bytes) =>
            (uint)(bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24));

        public static ulong ReadUInt64BigEndian(ReadOnlySpan<byte> bytes)
        {
            ulong value = 0;
            for (int at = 0; at < sizeof(ulong); at++)
            {
                value = (value << 8) | bytes[at];
            }

            return value;
        }

        public static ulong ReadUInt64LittleEndian(ReadOnlySpan<byte> bytes) =>
            ReadUInt32LittleEndian(bytes) | ((ulong)ReadUInt32LittleEndian(bytes[4..]) << 32);
    }
}
#endif
