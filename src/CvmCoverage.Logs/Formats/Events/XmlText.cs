using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CvmCoverage.Formats;

/// <summary>Writes an event's values as Event Viewer's XML view does. What does not fit its type is hex.</summary>
internal static class XmlText
{
    private const string TimeFormat = "yyyy-MM-ddTHH:mm:ss.fffffffZ";
    private const long FirstFileTime = 504_911_232_000_000_000;
    private const ulong LastFileTime = 2_650_467_743_999_999_999;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    [MethodImpl(Hot.Path)]
    public static void Append(TextBuffer target, XmlType type, ReadOnlySpan<byte> value)
    {
        switch (type)
        {
            case XmlType.Null or XmlType.Xml:
                break;
            case XmlType.String:
                AppendUtf16(target, value);
                break;
            case >= XmlType.Int8 and <= XmlType.UInt64 when value.Length == SizeOf(type):
                AppendInteger(target, value, isSigned: (type - XmlType.Int8) % 2 == 0);
                break;
            case XmlType.AnsiString:
                int end = value.IndexOf((byte)0);
                TextRepair.Append(target, end < 0 ? value : value[..end], isToldUtf8: false);
                break;
            case > XmlType.Array:
                AppendItems(target, type & ~XmlType.Array, value);
                break;
            default:
                target.Append(Format(type, value) ?? BitConverter.ToString(value.ToArray()).Replace("-", ""));
                break;
        }
    }

    /// <summary>The length of an array's first item, with the NUL that ends a string.</summary>
    public static int FirstItemLength(XmlType type, ReadOnlySpan<byte> items)
    {
        int length = type == XmlType.Sid ? 8 + (4 * items.At(1)) : SizeOf(type);
        if (type is XmlType.String or XmlType.AnsiString)
        {
            int width = length = type == XmlType.String ? 2 : 1;
            while ((items.At(length - width) | items.At(length - 1)) != 0)
            {
                length += width;
            }
        }

        return length == 0 ? items.Length : Math.Min(length, items.Length);
    }

    /// <summary>
    /// Each eight bytes are a size or an address that 64-bit Windows can have: its top 17 bits are alike.
    /// </summary>
    public static bool MayBeAddresses(ReadOnlySpan<byte> items)
    {
        while (items.Length >= 8 && (long)ReadUInt64LittleEndian(items) >> 47 is 0 or -1)
        {
            items = items[8..];
        }

        return items.IsEmpty;
    }

    /// <summary>A FILETIME as ticks in UTC, or 0 if it is out of range.</summary>
    [MethodImpl(Hot.Inline)]
    public static long TicksOf(ReadOnlySpan<byte> value) =>
        ReadUInt64LittleEndian(value) is var time and <= LastFileTime ? FirstFileTime + (long)time : 0;

    /// <summary>A string ends at its first NUL.</summary>
    [MethodImpl(Hot.Path)]
    public static void AppendUtf16(TextBuffer target, ReadOnlySpan<byte> text)
    {
        Span<byte> ascii = target.Extend(text.Length / 2);
        int count = 0;
        while (count < ascii.Length && ReadUInt16LittleEndian(text.Slice(2 * count, 2)) is > 0 and < 0x80 and var unit)
        {
            ascii[count++] = (byte)unit;
        }

        target.Length -= ascii.Length - count;
        if (count < ascii.Length && ReadUInt16LittleEndian(text[(2 * count)..]) != 0)
        {
            target.Append(Encoding.Unicode.GetString(text[(2 * count)..(2 * ascii.Length)]).Split('\0')[0]);
        }
    }

    [MethodImpl(Hot.Path)]
    private static int SizeOf(XmlType type) => type switch
    {
        XmlType.Int8 or XmlType.UInt8 => 1,
        XmlType.Int16 or XmlType.UInt16 => 2,
        XmlType.Int32 or XmlType.UInt32 or XmlType.Real32 or XmlType.Boolean or XmlType.Hex32 => 4,
        XmlType.Int64 or XmlType.UInt64 or XmlType.Real64 or XmlType.FileTime or XmlType.Hex64 or XmlType.Size => 8,
        XmlType.Guid or XmlType.SystemTime => 16,
        _ => 0,
    };

    private static void AppendItems(TextBuffer target, XmlType type, ReadOnlySpan<byte> items)
    {
        while (!items.IsEmpty)
        {
            int length = FirstItemLength(type, items);
            Append(target, type, items[..length]);
            items = items[length..];
            target.Append(items.IsEmpty ? "" : " ");
        }
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Unsigned(ReadOnlySpan<byte> value)
    {
        ulong number = 0;
        for (int at = value.Length - 1; at >= 0; at--)
        {
            number = (number << 8) | value[at];
        }

        return number;
    }

    [MethodImpl(Hot.Path)]
    private static void AppendInteger(TextBuffer target, ReadOnlySpan<byte> value, bool isSigned)
    {
        ulong number = Unsigned(value);
        if (isSigned && value[^1] >= 0x80)
        {
            target.Append((byte)'-');
            number = (~number + 1) & (ulong.MaxValue >> (64 - (8 * value.Length)));
        }

        int count = 1;
        for (ulong rest = number; rest >= 10; rest /= 10)
        {
            count++;
        }

        for (Span<byte> digits = target.Extend(count); count > 0; number /= 10)
        {
            digits[--count] = (byte)('0' + (number % 10));
        }
    }

    private static string? Format(XmlType type, ReadOnlySpan<byte> value) => (type, value.Length) switch
    {
        (XmlType.Real32, 4) => InvariantText.Of(BitConverter.ToSingle(value.ToArray(), 0)),
        (XmlType.Real64, 8) => InvariantText.Of(BitConverter.ToDouble(value.ToArray(), 0)),
        (XmlType.Boolean, 1 or 4) => Unsigned(value) == 0 ? "false" : "true",
        (XmlType.Guid, 16) => new Guid(value.ToArray()).ToString("B"),
        (XmlType.Hex32 or XmlType.Hex64 or XmlType.Size, 4 or 8) => "0x" + Unsigned(value).ToString("x", Invariant),
        (XmlType.FileTime, 8) when Unsigned(value) <= LastFileTime =>
            DateTime.FromFileTimeUtc((long)Unsigned(value)).ToString(TimeFormat, Invariant),
        (XmlType.SystemTime, 16) => FormatSystemTime(value.ToArray()),
        (XmlType.Sid, >= 8) when value.Length == 8 + (4 * value[1]) => FormatSid(value),
        _ => null,
    };

    // The third field is the day of the week.
    private static string FormatSystemTime(byte[] value)
    {
        object[] fields = [.. Enumerable.Range(0, 8).Select(field => (object)BitConverter.ToUInt16(value, 2 * field))];
        return string.Format(Invariant, "{0:D4}-{1:D2}-{3:D2}T{4:D2}:{5:D2}:{6:D2}.{7:D3}0000Z", fields);
    }

    private static string FormatSid(ReadOnlySpan<byte> value)
    {
        ulong authority = 0;
        foreach (byte next in value[2..8])
        {
            authority = (authority << 8) | next;
        }

        StringBuilder text = new StringBuilder("S-").Append(value[0]).Append('-').Append(authority);
        for (int at = 8; at < value.Length; at += 4)
        {
            text.Append('-').Append(ReadUInt32LittleEndian(value[at..]));
        }

        return text.ToString();
    }
}
