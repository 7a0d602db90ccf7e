using System.Text;

namespace CvmCoverage.Files;

/// <summary>
/// A file's text, in blocks that end where a line does, unless the line is longer than a block. They hold UTF-8 that
/// nobody has checked: a record is decoded only if it is looked at.
/// </summary>
internal sealed class TextSource : IBlockSource
{
    private readonly FileBytes _file;
    private readonly bool _wasTold;
    private TextMender _mender;
    private ByteWindow _text;
    private byte[]? _preview;
    private long _skipped;

    /// <param name="file">The file.</param>
    /// <param name="told">The encoding that the user named. As in Get-Content, a byte-order mark overrules it.</param>
    public TextSource(FileBytes file, Encoding? told)
    {
        _file = file;
        _wasTold = told is not null;
        ByteWindow input = file.Window;
        bool isEmpty = input.Peek(1).IsEmpty;
        Encoding? marked = EncodingSniffer.FromMark(input.Peek(4), wide: true);
        if (marked is null && told is null)
        {
            SkipPadding(input);
            marked = EncodingSniffer.FromMark(input.Peek(4), wide: true);
        }

        Encoding = marked ?? told ?? EncodingSniffer.Guess(input.Peek(EncodingSniffer.SniffSize));
        input.Consume(marked?.GetPreamble().Length ?? 0);
        _mender = new TextMender(input, Encoding, mayChange: told is null, file.MayGrow);
        _text = new ByteWindow(_mender.Read);
        // A log that has just been truncated may have nothing but NULs for now.
        if (marked is null && told is null && !isEmpty && !(file.MayGrow && _text.Peek(1).IsEmpty))
        {
            EncodingSniffer.RequireText(_text.Peek(EncodingSniffer.SniffSize));
        }
    }

    /// <summary>The encoding that the file starts in.</summary>
    public Encoding Encoding { get; }

    public Doubt? Doubt => _mender.Doubt is { } doubt && doubt.Position >= _skipped
        ? doubt with { Position = doubt.Position - _skipped }
        : null;

    /// <summary>See <see cref="RecordFormat.Cutter"/>.</summary>
    public Func<ByteRange, int>? Cutter { get; set; }

    /// <summary>The whole lines at the start of the text, as valid UTF-8. Ask before the first block.</summary>
    public byte[] Preview(int size) =>
        size == ByteWindow.UsualSize ? _preview ??= ReadPreview(size) : ReadPreview(size);

    /// <summary>All of a small text, in place of its blocks.</summary>
    public List<string> Lines(out bool hasCrlf)
    {
        ReadOnlySpan<byte> text = _text.Peek(ByteWindow.UsualSize);
        while (!_text.IsLast)
        {
            text = _text.Peek(checked(2 * text.Length));
        }

        text = _text.Unread;
        hasCrlf = text.IndexOf("\r\n"u8) >= 0;
        List<string> lines = [];
        var line = new TextBuffer();
        for (int at = 0; at < text.Length;)
        {
            TextRepair.Append(line.Clear(), AsciiText.NextLine(text, ref at), _wasTold);
            lines.Add(line.ToString());
        }

        return lines;
    }

    /// <summary>Goes on from a place that <see cref="MarkAt"/> gave.</summary>
    /// <param name="skipsLine">It goes on after the line that starts there.</param>
    public void MoveTo(TextMark mark, bool skipsLine = false)
    {
        _file.Seek(mark.Offset);
        Encoding encoding = mark.CodePage == Encoding.CodePage ? Encoding : Encoding.GetEncoding(mark.CodePage);
        _mender = new TextMender(_file.Window, encoding, mayChange: !_wasTold, _file.MayGrow);
        _text = new ByteWindow(_mender.Read);
        _text.Skip(_skipped = mark.Skip);
        while (skipsLine && _text.Peek(ByteWindow.UsualSize) is { IsEmpty: false } next)
        {
            int end = next.IndexOf((byte)'\n');
            int length = end < 0 ? next.Length : end + 1;
            _text.Consume(length);
            _skipped += length;
            skipsLine = end < 0;
        }
    }

    /// <summary>The place after so much of the text that the blocks have had.</summary>
    public TextMark MarkAt(long position) => _mender.Anchors.MarkAt(_skipped + position);

    public void Fill(Block block, int size)
    {
        block.IsToldUtf8 = _wasTold;
        block.IsOpenEnded = _file.MayGrow;
        block.IsQuiet = _file.IsQuiet;
        int cut = 0;
        do
        {
            // Only the byte after a CR tells whether it is half of a CRLF.
            int count = Math.Max(size - block.Length, 1) + TextMender.HeldBack;
            block.Reserve(count);
            int given = _text.Read(block.Bytes, block.Length, count);
            int from = Math.Max(0, block.Length - 1);
            block.Length += given;
            if (given == 0)
            {
                block.IsLast = true;
                block.Length -= _file.MayGrow && block.Text.At(block.Length - 1) == '\r' ? 1 : 0;
                return;
            }

            ReadOnlySpan<byte> sure = block.Text[^1] == '\r' ? block.Text[..^1] : block.Text;
            int lastLine = AsciiText.StartOfLastLine(sure[from..]);
            if (lastLine > 0)
            {
                cut = from + lastLine;
            }

            if (cut == 0 && block.Length >= size)
            {
                cut = sure.Length;
            }
        }
        while (cut == 0 || (!_file.IsPipe && block.Length < size / 2));

        bool mayLookAhead = Cutter is not null && !_file.IsPipe && AsciiText.IsLineEnd(block.Bytes[cut - 1]);
        int end = mayLookAhead && Cutter!(new ByteRange(block.Bytes, 0, cut)) is var better and > 0 ? better : cut;
        _text.PutBack(block.Text[end..]);
        block.Length = end;
        block.Lookahead = cut - end;
    }

    public string? Conclude(Findings findings)
    {
        if (findings.HasInvalidText && !_wasTold)
        {
            return "Some of the text is not valid UTF-8, and was read as Windows-1252. "
                + "Name the encoding with -Encoding to be sure.";
        }

        Encoding? broken = findings.HasInvalidText ? Encoding.UTF8 : _mender.Broken;
        return broken is null
            ? null
            : $"Some of the text is not valid {broken.WebName}, and has U+FFFD in place of the bad bytes. "
                + "Check -Encoding.";
    }

    private byte[] ReadPreview(int size)
    {
        ReadOnlySpan<byte> start = _text.Peek(size);
        int whole = start.Length < size && !_file.MayGrow ? 0 : AsciiText.StartOfLastLine(start);

        // One line may hold a whole document.
        bool isDocument = whole < start.Length / 2 && (char)start.At(0) is '{' or '[' or '<';
        if (whole > 0 && !isDocument)
        {
            start = start[..whole];
        }
        else if (start.Length == size)
        {
            start = start[..Utf8Text.StartOfLast(start)];
        }
        var preview = new TextBuffer();
        TextRepair.AppendLines(preview, start, _wasTold);

        return preview.Text.ToArray();
    }

    // In pairs, since the last NUL may be half of a character.
    private static void SkipPadding(ByteWindow input)
    {
        while (input.Peek(EncodingSniffer.SniffSize) is [0, 0, ..] ahead)
        {
            int zeros = ahead.IndexOfAnyExcept((byte)0);
            input.Consume((zeros < 0 ? ahead.Length : zeros) & ~1);
        }
    }
}
