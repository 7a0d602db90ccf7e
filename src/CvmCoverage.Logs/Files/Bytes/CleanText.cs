namespace CvmCoverage.Files;

/// <summary>Something in a file that may have been read wrongly, at a place in its mended text.</summary>
internal sealed record Doubt(long Position, string Reason);

/// <summary>
/// Collects UTF-8, without the NULs at the start and end of each line, which crashes and rotation by truncation leave,
/// and without a byte-order mark at the start of one, which appending leaves.
/// </summary>
internal sealed class CleanText
{
    // So long a run inside a line is a hole: what follows it was written after a crash, and is a new line.
    private const int HoleLength = 16;

    private readonly TextBuffer _text = new();
    private int _given;
    private long _position;
    private long _zeros;
    private bool _isAtLineStart = true;

    /// <summary>How much text it has been given, once cleaned.</summary>
    public long Position => _position;

    public bool IsEmpty => _given == _text.Length;

    public bool IsAtLineStart => _isAtLineStart || _zeros >= HoleLength;

    /// <summary>It has been given NULs, and only the next byte can tell what they are.</summary>
    public bool IsInZeros => _zeros > 0;

    /// <summary>The first one.</summary>
    public Doubt? Doubt { get; private set; }

    public int Read(byte[] buffer, int offset, int count)
    {
        count = Math.Min(count, _text.Length - _given);
        _text.Text.Slice(_given, count).CopyTo(buffer.AsSpan(offset, count));
        _given += count;
        if (IsEmpty)
        {
            _given = 0;
            _text.Length = 0;
        }

        return count;
    }

    /// <summary>Takes note of text that needed no cleaning, and went to the reader without being copied.</summary>
    public void Bypass(ReadOnlySpan<byte> text)
    {
        _position += text.Length;
        if (!text.IsEmpty)
        {
            _isAtLineStart = AsciiText.IsLineEnd(text[^1]);
        }
    }

    public void Write(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty)
        {
            text = text[(text[0] == 0 ? TakeZeros(text) : TakeText(text))..];
        }
    }

    public void Suspect(string reason) => Doubt ??= new Doubt(_position, reason);

    private int TakeZeros(ReadOnlySpan<byte> text)
    {
        int length = text.IndexOfAnyExcept((byte)0);
        if (length < 0)
        {
            length = text.Length;
        }

        _zeros += length;
        return length;
    }

    private int TakeText(ReadOnlySpan<byte> text)
    {
        if (_zeros > 0 && !_isAtLineStart && !AsciiText.IsLineEnd(text[0]))
        {
            KeepInnerZeros();
        }

        _zeros = 0;
        if (_isAtLineStart && text is [0xEF, 0xBB, 0xBF, ..])
        {
            return 3;
        }

        int next = text[1..].IndexOfAny((byte)0, (byte)0xEF);
        int length = next < 0 ? text.Length : next + 1;
        Append(text[..length]);
        return length;
    }

    private void KeepInnerZeros()
    {
        if (_zeros >= HoleLength)
        {
            Append("\n"u8);
            return;
        }

        Suspect("has NUL bytes inside it, which were kept as text");
        Append(new byte[_zeros]);
    }

    private void Append(ReadOnlySpan<byte> text)
    {
        _text.Append(text);
        Bypass(text);
    }
}
