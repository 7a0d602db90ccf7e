using System.Runtime.CompilerServices;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace CvmCoverage.Platform;

/// <summary>
/// Looks at a text as if each digit were a 0. As in <see cref="ByteKernels"/>, a vector loop goes first.
/// </summary>
internal static class DigitKernels
{
    private const uint Mixer = 0x9E3779B1;

    public static void Zero(ReadOnlySpan<byte> text, Span<byte> zeroed)
    {
        for (int at = 0; at < text.Length; at++)
        {
            zeroed[at] = Zero(text[at]);
        }
    }

    /// <summary>It differs between the builds, so it is never saved.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong Hash(ReadOnlySpan<byte> text)
    {
        ulong hash = (ulong)text.Length;
#if NET
        if (Vector128.IsHardwareAccelerated && text.Length >= Width)
        {
            Vector128<uint> lanes = ZeroedAt(text, text.Length - Width).AsUInt32();
            for (int at = 0; at < text.Length - Width; at += Width)
            {
                lanes = ((lanes ^ (lanes >> 15)) * Mixer) + ZeroedAt(text, at).AsUInt32();
            }

            return Mix(Mix(hash + lanes.AsUInt64()[0]) + lanes.AsUInt64()[1]);
        }
#endif
        foreach (byte value in text)
        {
            hash = (hash * Mixer) + Zero(value);
        }

        return Mix(hash);
    }

    [MethodImpl(Hot.Inline)]
    public static bool StartsWith(ReadOnlySpan<byte> text, ReadOnlySpan<byte> zeroed)
    {
        if (text.Length < zeroed.Length)
        {
            return false;
        }

#if NET
        if (Vector128.IsHardwareAccelerated && zeroed.Length >= Width)
        {
            int last = zeroed.Length - Width;
            Vector128<byte> differences = ZeroedAt(text, last) ^ Load(zeroed, last);
            for (int at = 0; at < last; at += Width)
            {
                differences |= ZeroedAt(text, at) ^ Load(zeroed, at);
            }

            return differences == Vector128<byte>.Zero;
        }
#endif
        for (int at = 0; at < zeroed.Length; at++)
        {
            if (Zero(text[at]) != zeroed[at])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Hot.Inline)]
    private static byte Zero(byte value) => (uint)(value - '0') < 10 ? (byte)'0' : value;

    [MethodImpl(Hot.Inline)]
    private static ulong Mix(ulong value) => (value ^ (value >> 32)) * 0x9E3779B97F4A7C15;

#if NET
    private const int Width = 16;

    [MethodImpl(Hot.Inline)]
    private static Vector128<byte> Load(ReadOnlySpan<byte> text, int at) =>
        Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text), (nuint)at);

    [MethodImpl(Hot.Inline)]
    private static Vector128<byte> ZeroedAt(ReadOnlySpan<byte> text, int at)
    {
        Vector128<byte> bytes = Load(text, at);
        Vector128<byte> values = bytes - Vector128.Create((byte)'0');
        return bytes - (values & Vector128.LessThan(values, Vector128.Create((byte)10)));
    }
#endif
}
