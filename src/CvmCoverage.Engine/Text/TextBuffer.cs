using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Text;

/// <summary>UTF-8 text that is built again for every item, without allocating.</summary>
internal sealed class TextBuffer
{
    private byte[] _bytes = new byte[256];

    public TextBuffer(string text = "") => Append(text);

    public int Length { get; set; }

    public ReadOnlySpan<byte> Text
    {
        [MethodImpl(Hot.Inline)]
        get => new(_bytes, 0, Length);
    }

    public ByteRange Range => new(_bytes, 0, Length);

    public TextBuffer Clear()
    {
        Length = 0;
        return this;
    }

    /// <summary>Lengthens the text and returns the new bytes, for the caller to fill.</summary>
    [MethodImpl(Hot.Inline)]
    public Span<byte> Extend(int count)
    {
        Reserve(count);
        Length += count;
        return new Span<byte>(_bytes, Length - count, count);
    }

    public void Append(byte value)
    {
        Reserve(1);
        _bytes[Length++] = value;
    }

    [MethodImpl(Hot.Inline)]
    public void Append(ReadOnlySpan<byte> text) => text.CopyTo(Extend(text.Length));

    /// <summary>Half of a surrogate pair on its own becomes U+FFFD.</summary>
    [MethodImpl(Hot.Path)]
    public void Append(string text)
    {
        Reserve(text.Length < 4096 ? 3 * text.Length : Encoding.UTF8.GetByteCount(text));
        Length += Encoding.UTF8.GetBytes(text, 0, text.Length, _bytes, Length);
    }

    public void AppendCodePoint(int codePoint)
    {
        int trailing = codePoint switch { < 0x80 => 0, < 0x800 => 1, < 0x10000 => 2, _ => 3 };
        Append((byte)(trailing == 0 ? codePoint : (0xFF80 >> trailing) | (codePoint >> (6 * trailing))));
        while (--trailing >= 0)
        {
            Append((byte)(0x80 | ((codePoint >> (6 * trailing)) & 0x3F)));
        }
    }

    /// <summary>
    /// Writes the bytes from here on that are not UTF-8 as \xNN, so that different ones stay different.
    /// </summary>
    public void MendFrom(int start)
    {
        if (ByteKernels.IsUtf8(Text[start..]))
        {
            return;
        }

        byte[] bytes = Text[start..].ToArray();
        Length = start;
        for (int at = 0; at < bytes.Length;)
        {
            int length =
                Math.Min(bytes[at] switch { < 0xC0 => 1, < 0xE0 => 2, < 0xF0 => 3, _ => 4 }, bytes.Length - at);
            if (ByteKernels.IsUtf8(bytes.AsSpan(at, length)))
            {
                Append(bytes.AsSpan(at, length));
                at += length;
            }
            else
            {
                Append(@"\x" + bytes[at++].ToString("x2", CultureInfo.InvariantCulture));
            }
        }
    }

    public override string ToString() => Encoding.UTF8.GetString(_bytes, 0, Length);

    [MethodImpl(Hot.Inline)]
    private void Reserve(int count)
    {
        if (count > _bytes.Length - Length)
        {
            Grow(count);
        }
    }

    [MethodImpl(Hot.Aside)]
    private void Grow(int count) => Array.Resize(ref _bytes, Math.Max(checked(Length + count), 2 * _bytes.Length));
}
