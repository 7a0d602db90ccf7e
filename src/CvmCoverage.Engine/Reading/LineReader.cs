using System.Text;
using CvmCoverage.Platform;

namespace CvmCoverage.Reading;

/// <summary>Lines as Get-Content gives them: ended by LF, CRLF or CR, or by the end of the text.</summary>
internal sealed class LineReader(TextSource source) : RecordReader
{
    private const int SkipBlock = 2048;

    private readonly ByteWindow _window = source.Window;
    private long _lineNumber;
    private int _length;
    private int _lengthWithEnd;

    public override long LineNumber => _lineNumber;

    /// <summary>The current line, not yet decoded.</summary>
    public ReadOnlySpan<byte> Line => _window.Consumed(_lengthWithEnd)[.._length];

    public static bool IsLineEnd(byte value) => value is (byte)'\n' or (byte)'\r';

    /// <summary>The length without the zeros that a writer leaves when it reserves space at the end of a file.</summary>
    public static int LengthWithoutPadding(ReadOnlySpan<byte> text)
    {
        int length = text.Length;
        while (length > 0 && text[length - 1] == 0)
        {
            length--;
        }

        return length;
    }

    public override bool Read()
    {
        ReadOnlySpan<byte> unread = _window.Unread;
        int end = unread.IndexOfAny((byte)'\n', (byte)'\r');

        // Only the byte after a CR tells whether it is half of a CRLF.
        return end >= 0 && end + 1 < unread.Length ? Take(unread, end) : ReadAtEdge();
    }

    public override long Skip(long count)
    {
        long first = _lineNumber, last = first + count;
        while (_lineNumber < last)
        {
            SkipBlocks(last);
            if (!Read())
            {
                break;
            }
        }

        return _lineNumber - first;
    }

    public override bool TryDecode(out ReadOnlySpan<byte> text)
    {
        text = source.Decode(Line);
        return true;
    }

    public override object ToObject() => Encoding.UTF8.GetString(source.Decode(Line));

    // This may stop inside a line, but only one that is to be skipped, and it leaves some of that line for Read to find.
    private void SkipBlocks(long last)
    {
        while (_window.Unread.Length > 1)
        {
            ReadOnlySpan<byte> block = _window.Unread[..Math.Min(SkipBlock + 1, _window.Unread.Length)];
            long reached = _lineNumber + ByteKernels.CountLineEndsBeforeLast(block);
            if (reached >= last || block[^1] == 0)
            {
                return;
            }

            _lineNumber = reached;
            _window.Consume(block.Length - 1);
        }
    }

    private bool ReadAtEdge()
    {
        while (true)
        {
            ReadOnlySpan<byte> unread = _window.Unread;
            int end = unread.IndexOfAny((byte)'\n', (byte)'\r');
            if ((end < 0 ? unread.Length : end) > ByteWindow.RecordLimit)
            {
                throw TooLong(_lineNumber + 1, "Check that the file is text with line ends, and check -Encoding.");
            }

            if (end >= 0 && (end + 1 < unread.Length || _window.IsLast))
            {
                return Take(unread, end);
            }

            if (_window.IsLast)
            {
                (_length, _lengthWithEnd) = (LengthWithoutPadding(unread), unread.Length);
                _window.Consume(unread.Length);
                _lineNumber += _length > 0 ? 1 : 0;
                return _length > 0;
            }

            _window.Fill();
        }
    }

    private bool Take(ReadOnlySpan<byte> unread, int end)
    {
        bool isPair = unread[end] == '\r' && end + 1 < unread.Length && unread[end + 1] == '\n';
        (_length, _lengthWithEnd) = (end, end + (isPair ? 2 : 1));
        _window.Consume(_lengthWithEnd);
        _lineNumber++;
        return true;
    }
}
