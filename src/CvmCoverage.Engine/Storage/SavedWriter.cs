using System.Text;

namespace CvmCoverage.Storage;

/// <summary>Writes the numbers of a saved estimator, and the checksum that ends it.</summary>
internal sealed class SavedWriter(Stream stream)
{
    private readonly byte[] _buffer = new byte[16 * 1024];
    private int _length;
    private uint _checksum;

    public void Bytes(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            Byte(value);
        }
    }

    /// <summary>Eight bytes, the lowest first.</summary>
    public void Word(ulong value) => Fixed(value, size: 8);

    /// <summary>Seven bits to a byte, the lowest first. The top bit says that more follow.</summary>
    public void Number(long value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            Byte((byte)(value | 0x80));
        }

        Byte((byte)value);
    }

    /// <summary>The length in bytes, then UTF-8. No text has the length 0.</summary>
    public void Text(string? text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text ?? "");
        Number(bytes.Length);
        Bytes(bytes);
    }

    public void Flag(bool flag) => Number(flag ? 1 : 0);

    /// <summary>The number of the items, and then each.</summary>
    public void List<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Number(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    public void Finish()
    {
        Flush();
        Fixed(_checksum, size: 4);
        Flush();
    }

    private void Fixed(ulong value, int size)
    {
        for (; size > 0; size--, value >>= 8)
        {
            Byte((byte)value);
        }
    }

    private void Byte(byte value)
    {
        if (_length == _buffer.Length)
        {
            Flush();
        }

        _buffer[_length++] = value;
    }

    private void Flush()
    {
        _checksum = Crc32.Append(_checksum, _buffer.AsSpan(0, _length));
        stream.Write(_buffer, 0, _length);
        _length = 0;
    }
}
