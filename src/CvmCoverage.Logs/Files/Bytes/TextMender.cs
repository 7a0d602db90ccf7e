using System.Text;

namespace CvmCoverage.Files;

/// <summary>Reads a file as one text in UTF-8, through the changes of encoding that appending to it has made.</summary>
internal sealed class TextMender
{
    /// <summary>The most bytes of an unfinished line that it keeps, until it has seen what follows them.</summary>
    public const int HeldBack = EncodingChange.LookBack + 3;

    private const int StepSize = Transcoder.PieceLimit;

    private readonly ByteWindow _input;
    private readonly bool _mayChange;
    private readonly bool _mayGrow;
    private readonly CleanText _output = new();
    private readonly List<Transcoder> _transcoders = [];

    // Null while the file is in UTF-8.
    private Transcoder? _transcoder;
    private bool _hasEnded;

    /// <param name="input">The file, after its byte-order mark.</param>
    /// <param name="encoding">The encoding that it starts in.</param>
    /// <param name="mayChange">False if the user has named the encoding.</param>
    /// <param name="mayGrow">Half a character at the end is left for later.</param>
    public TextMender(ByteWindow input, Encoding encoding, bool mayChange, bool mayGrow)
    {
        _input = input;
        _mayGrow = mayGrow;
        _mayChange = mayChange && (IsUtf16(encoding) || encoding.CodePage == Encoding.UTF8.CodePage);
        ChangeTo(encoding, markLength: 0);
        DropAnchor();
    }

    public Anchors Anchors { get; } = new();

    public Doubt? Doubt => _output.Doubt;

    /// <summary>An encoding in which some bytes were not valid.</summary>
    public Encoding? Broken => _transcoders.Find(transcoder => transcoder.HasReplaced)?.Encoding;

    public int Read(byte[] buffer, int offset, int count)
    {
        while (_output.IsEmpty && !_hasEnded)
        {
            bool mayBypass = _transcoder is null && !_output.IsInZeros && _input.Unread.Length < StepSize;
            if (mayBypass && ReadClean(buffer, offset, count) is var length and > 0)
            {
                DropAnchor();
                return length;
            }

            do
            {
                Step(_input.Peek(StepSize));
                DropAnchor();
            }
            while (_input.Unread.Length >= StepSize);
        }

        return _output.Read(buffer, offset, count);
    }

    private static bool IsUtf16(Encoding encoding) => encoding.CodePage is 1200 or 1201;

    // What follows may yet show the end of the last line to be UTF-16. A mark at its start is never cut in two.
    private static int SureLength(ReadOnlySpan<byte> clean)
    {
        int from = Math.Max(0, clean.Length - HeldBack);
        int lastLine = AsciiText.StartOfLastLine(clean[from..]);
        return lastLine > 0 || from == 0 ? from + lastLine : clean.Length - EncodingChange.LookBack;
    }

    // Nearly all text needs nothing done to it, and goes from the file to the reader's buffer.
    private int ReadClean(byte[] buffer, int offset, int count)
    {
        int length = 0, clean = 0, sure = 0;
        for (int given = 1; given > 0 && sure == 0 && clean == length && length < count;)
        {
            length += given = _input.Read(buffer, offset + length, count - length);
            clean = ByteSearch.ZeroOrHigh(buffer.AsSpan(offset, length));
            sure = _mayChange ? SureLength(buffer.AsSpan(offset, clean)) : clean;
        }

        _output.Bypass(buffer.AsSpan(offset, sure));
        _input.PutBack(buffer.AsSpan(offset + sure, length - sure));
        return sure;
    }

    private void Step(ReadOnlySpan<byte> ahead)
    {
        if (_mayGrow && _transcoder is { } wide && IsUtf16(wide.Encoding) && ahead.Length == 1)
        {
            ahead = default;
        }

        _hasEnded = ahead.IsEmpty;
        if (_hasEnded && _mayGrow)
        {
            return;
        }

        if (_hasEnded || (_transcoder is not null && !_mayChange))
        {
            Take(ahead);
        }
        else if (_mayChange && _output.IsAtLineStart && EncodingSniffer.FromMark(ahead, wide: false) is { } marked)
        {
            ChangeTo(marked, marked.GetPreamble().Length);
        }
        else if (_transcoder is null)
        {
            StepInUtf8(ahead);
        }
        else
        {
            StepInUtf16(ahead, lowByte: _transcoder.Encoding.CodePage == Encoding.Unicode.CodePage ? 0 : 1);
        }
    }

    private void StepInUtf8(ReadOnlySpan<byte> ahead)
    {
        int clean = ByteSearch.ZeroOrHigh(ahead);
        int sure = clean == ahead.Length && clean < StepSize ? clean : SureLength(ahead[..clean]);
        if (sure > 0)
        {
            Take(ahead[..sure]);
        }
        else if (_mayChange && EncodingChange.StartOfUtf16(ahead, _output.IsAtLineStart) is var start and >= 0)
        {
            ChangeAt(ahead[..start], Encoding.Unicode);
        }
        else
        {
            // A run of NULs, or what may be a byte-order mark.
            int length = ahead[clean..].IndexOfAnyExcept((byte)0);
            if (length == 0)
            {
                length = (ahead[clean..] is [0xEF, 0xBB, 0xBF, ..] ? 3 : 1);
            }

            Take(length < 0 ? ahead : ahead[..(clean + length)]);
        }
    }

    private void StepInUtf16(ReadOnlySpan<byte> ahead, int lowByte)
    {
        bool isLast = ahead.Length < StepSize;
        if (_output.IsAtLineStart && ahead is [0, 0, ..])
        {
            SkipPadding(ahead, lowByte, isLast);
            return;
        }

        if (_output.IsAtLineStart && EncodingChange.IsNarrow(ahead, isLast))
        {
            ChangeAt(default, Encoding.UTF8);
            return;
        }

        // Lines are taken together for as long as each starts with a character that only UTF-16 writes so.
        int end = 0;
        for (int found; (found = ahead[end..].IndexOf((byte)'\n')) >= 0;)
        {
            int at = end + found, unit = at - lowByte;
            if (unit % 2 == 0 && unit + 1 < ahead.Length && ahead[unit + 1 - lowByte] == 0)
            {
                end = unit + 2;
                if (ahead.At(end + lowByte) == 0 || ahead.At(end + 1 - lowByte) != 0)
                {
                    Take(ahead[..end]);
                    return;
                }
            }
            else if (StartOfNarrow(ahead, at, isLast) is var start and > 0)
            {
                ChangeAt(ahead[..start], Encoding.UTF8);
                return;
            }
            else
            {
                end = at + 1;
            }
        }

        // The rest is held back, so that its line can be looked at whole.
        int whole = isLast ? 0 : AfterLastLineFeed(ahead, lowByte);
        Take(whole > 0 ? ahead[..whole] : ahead);
    }

    private static int AfterLastLineFeed(ReadOnlySpan<byte> ahead, int lowByte)
    {
        int end = ahead.Length & ~1;
        while (end > 0 && (ahead[end - 2 + lowByte] != '\n' || ahead[end - 1 - lowByte] != 0))
        {
            end -= 2;
        }

        return end;
    }

    // UTF-8 that was appended to a line without an end shows itself by its own line feed.
    private static int StartOfNarrow(ReadOnlySpan<byte> ahead, int lineFeed, bool isLast)
    {
        int start = (ahead[..lineFeed].LastIndexOf((byte)0) + 2) & ~1;
        bool isLong = lineFeed - start >= 8;
        return isLong && EncodingChange.IsNarrow(ahead[start..], isLast) ? start : EncodingChange.Nowhere;
    }

    private void SkipPadding(ReadOnlySpan<byte> ahead, int lowByte, bool isLast)
    {
        // The last NUL of an odd run may be half of a character.
        int zeros = ahead.IndexOfAnyExcept((byte)0);
        ReadOnlySpan<byte> rest = zeros < 0 ? default : ahead[zeros..];
        bool startsText = rest.IsEmpty || EncodingChange.IsNarrow(rest, isLast)
            || (lowByte == 0 && EncodingChange.StartsWithAsciiUnits(rest));
        _input.Consume(startsText ? ahead.Length - rest.Length : zeros & ~1);
    }

    private void DropAnchor()
    {
        if (_output.IsAtLineStart && !_output.IsInZeros)
        {
            Anchors.Add(_output.Position, _input.Position, (_transcoder?.Encoding ?? Encoding.UTF8).CodePage);
        }
    }

    private void Take(ReadOnlySpan<byte> piece)
    {
        _output.Write(_transcoder is null ? piece : _transcoder.Convert(piece));
        _input.Consume(piece.Length);
    }

    private void ChangeAt(ReadOnlySpan<byte> before, Encoding encoding)
    {
        Take(before);
        if (!_output.IsAtLineStart)
        {
            _output.Suspect($"seems to change to {encoding.WebName} part-way, and was read as two lines");
            _output.Write("\n"u8);
        }

        ChangeTo(encoding, markLength: 0);
    }

    private void ChangeTo(Encoding encoding, int markLength)
    {
        _input.Consume(markLength);
        _transcoder = _transcoders.Find(known => known.Encoding.CodePage == encoding.CodePage);
        if (_transcoder is null && encoding.CodePage != Encoding.UTF8.CodePage)
        {
            _transcoders.Add(_transcoder = new Transcoder(encoding));
        }
    }
}
