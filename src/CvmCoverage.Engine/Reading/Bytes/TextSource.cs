using System.Text;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>
/// A file's text, in blocks that end where a line does, unless the line is longer than a block. They hold UTF-8 that
/// nobody has checked: a record is decoded only if it is looked at.
/// </summary>
internal sealed class TextSource : IBlockSource
{
    private readonly TextMender _mender;
    private readonly ByteWindow _text;
    private readonly bool _isPipe;
    private readonly bool _wasTold;

    /// <param name="file">The file.</param>
    /// <param name="told">The encoding that the user named. As in Get-Content, a byte-order mark overrules it.</param>
    public TextSource(FileBytes file, Encoding? told)
    {
        (_isPipe, _wasTold) = (file.IsPipe, told is not null);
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
        _mender = new TextMender(input, Encoding, mayChange: told is null);
        _text = new ByteWindow(_mender.Read);
        if (marked is null && told is null && !isEmpty)
        {
            EncodingSniffer.RequireText(_text.Peek(EncodingSniffer.SniffSize));
        }
    }

    /// <summary>The encoding that the file starts in.</summary>
    public Encoding Encoding { get; }

    public Doubt? Doubt => _mender.Doubt;

    /// <summary>The whole lines at the start of the text, as valid UTF-8, without using them.</summary>
    public byte[] Preview()
    {
        ReadOnlySpan<byte> start = _text.Peek(ByteWindow.UsualSize);
        int whole = start.Length < ByteWindow.UsualSize ? 0 : AsciiText.StartOfLastLine(start);
        start = whole > 0 ? start[..whole] : start;
        var preview = new TextBuffer();
        while (!start.IsEmpty)
        {
            ReadOnlySpan<byte> line = start[..AsciiText.AfterLineEnd(start, AsciiText.EndOfLine(start, 0))];
            TextRepair.Append(preview, line, _wasTold);
            start = start[line.Length..];
        }

        return preview.Text.ToArray();
    }

    public void Fill(Block block, int size)
    {
        block.IsToldUtf8 = _wasTold;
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
                return;
            }

            ReadOnlySpan<byte> sure = block.Text[^1] == '\r' ? block.Text[..^1] : block.Text;
            int lastLine = AsciiText.StartOfLastLine(sure[from..]);
            cut = lastLine > 0 ? from + lastLine : cut;
            cut = cut == 0 && block.Length >= size ? sure.Length : cut;
        }
        while (cut == 0 || (!_isPipe && block.Length < size / 2));

        _text.PutBack(block.Text[cut..]);
        block.Length = cut;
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
