using System.Text;
using CvmCoverage.Platform;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>
/// A file's text, unpacked and without its byte-order mark. The window holds UTF-8 that nobody has checked: a record
/// goes through <see cref="Decode"/> only if it is looked at.
/// </summary>
internal sealed class TextSource : IDisposable
{
    // Bytes 0x80 to 0x9F of Windows-1252. Its others are their own code points.
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private readonly TextBuffer _decoded = new();
    private readonly GzipReader? _gzip;
    private readonly Transcoder? _transcoder;
    private readonly Encoding _encoding;
    private readonly bool _wasTold;
    private bool _foundInvalid;

    /// <param name="told">The encoding that the user named. As in Get-Content, a byte-order mark overrules it.</param>
    public TextSource(ReadBytes read, Encoding? told)
    {
        Window = new ByteWindow(read);
        if (GzipReader.IsGzip(Window.Peek(2)))
        {
            _gzip = new GzipReader(Window);
            Window = new ByteWindow(_gzip.Read);
        }

        ReadOnlySpan<byte> start = Window.Peek(EncodingSniffer.SniffSize);
        Encoding? marked = EncodingSniffer.FromMark(start);
        _encoding = marked ?? told ?? EncodingSniffer.Guess(start);
        _wasTold = told is not null;
        Window.Consume(marked?.GetPreamble().Length ?? 0);
        if (_encoding.CodePage != Encoding.UTF8.CodePage)
        {
            _transcoder = new Transcoder(Window, _encoding);
            Window = new ByteWindow(_transcoder.Read);
        }
    }

    public ByteWindow Window { get; }

    /// <summary>What the user should know about how the text was decoded so far, if anything.</summary>
    public string? Warning => (_foundInvalid && !_wasTold, _foundInvalid || _transcoder is { Replaced: true }) switch
    {
        (true, _) => "Some of the text is not valid UTF-8, and was read as Windows-1252. Name the encoding with -Encoding to be sure.",
        (_, true) => $"Some of the text is not valid {_encoding.WebName}, and has U+FFFD in place of the bad bytes. Check -Encoding.",
        _ => null,
    };

    /// <summary>Returns a record of the window as valid UTF-8, good until the next call. Each record stands alone, so a file may mix encodings.</summary>
    public ReadOnlySpan<byte> Decode(ReadOnlySpan<byte> record) => Window.IsAscii || ByteKernels.IsUtf8(record) ? record : Repair(record);

    /// <summary>The whole lines at the start of the unread text, without using them.</summary>
    public ReadOnlySpan<byte> Preview()
    {
        ReadOnlySpan<byte> start = Window.Peek(ByteWindow.UsualSize);
        int length = start.Length;
        while (start.Length == ByteWindow.UsualSize && length > 0 && !LineReader.IsLineEnd(start[length - 1]))
        {
            length--;
        }

        return length == 0 ? start : start[..length];
    }

    public void Dispose() => _gzip?.Dispose();

    private ReadOnlySpan<byte> Repair(ReadOnlySpan<byte> record)
    {
        _foundInvalid = true;
        _decoded.Clear();
        if (_wasTold)
        {
            _decoded.Append(Encoding.UTF8.GetString(record));
            return _decoded.Text;
        }

        foreach (byte value in record)
        {
            _decoded.AppendCodePoint(value is >= 0x80 and <= 0x9F ? Windows1252[value - 0x80] : value);
        }

        return _decoded.Text;
    }
}
