using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CvmCoverage.Storage;

/// <summary>Reads what <see cref="SavedWriter"/> wrote. Every number comes with the range it must lie in.</summary>
internal sealed class SavedReader(ByteWindow window)
{
    private uint _checksum;

    public static CoverageException Damaged(string reason) => new(
        Fault.DamagedEstimator,
        $"The saved estimator is damaged: {reason}. Restore it from a backup, or measure again.");

    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw Damaged(otherwise);
        }
    }

    public ReadOnlySpan<byte> Bytes(int count)
    {
        ReadOnlySpan<byte> bytes = window.Peek(count);
        Require(bytes.Length == count, "it ends too soon");
        window.Consume(count);
        _checksum = Crc32.Append(_checksum, bytes);
        return bytes;
    }

    public ulong Word() => ReadUInt64LittleEndian(Bytes(8));

    public long Number(long least, long most, string name)
    {
        long value = 0;
        byte last = 0x80;
        for (int shift = 0; last >= 0x80 && shift < 63; shift += 7)
        {
            last = Bytes(1)[0];
            value |= (last & 0x7FL) << shift;
        }

        return last < 0x80 && value >= least && value <= most ? value : throw Damaged($"{name} is out of range");
    }

    /// <summary>Ticks in UTC, or 0 for none.</summary>
    public long Time() => Number(0, DateTime.MaxValue.Ticks, "a time");

    /// <summary>A name or an example, or null where there is none.</summary>
    public string? Text(int limit = Parts.NameLimit)
    {
        ReadOnlySpan<byte> bytes = Bytes((int)Number(0, 3 * limit, "the length of a text"));
        string text = Encoding.UTF8.GetString(bytes);
        Require(ByteKernels.IsUtf8(bytes) && text.Length <= limit, "a text is not valid");
        return text.Length == 0 ? null : text;
    }

    public bool Flag() => Number(0, 1, "a flag") == 1;

    public IEnumerable<T> List<T>(Func<T> read)
    {
        for (long left = Number(0, int.MaxValue, "the length of a list"); left > 0; left--)
        {
            yield return read();
        }
    }

    public void Finish()
    {
        uint expected = _checksum;
        Require(ReadUInt32LittleEndian(Bytes(4)) == expected, "its checksum is wrong");
        Require(window.Peek(1).IsEmpty, "something follows its end");
    }
}
