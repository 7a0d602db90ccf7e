using System.Text;

namespace CvmCoverage.Reading;

/// <summary>Reads text in any encoding as UTF-8.</summary>
internal sealed class Transcoder
{
    private const int Step = 16 * 1024;
    private const char Replacement = '\uFFFD';

    private readonly ByteWindow _input;
    private readonly Decoder _decoder;
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private readonly byte[] _encoded = new byte[Step];
    private readonly char[] _characters;
    private readonly byte[] _utf8;
    private int _start;
    private int _end;
    private bool _flushed;

    public Transcoder(ByteWindow input, Encoding encoding)
    {
        _input = input;
        _decoder = encoding.GetDecoder();
        _decoder.Fallback = new DecoderReplacementFallback(Replacement.ToString());
        _characters = new char[encoding.GetMaxCharCount(Step) + 8];
        _utf8 = new byte[Encoding.UTF8.GetMaxByteCount(_characters.Length)];
    }

    /// <summary>Some bytes were not valid in the encoding.</summary>
    public bool Replaced { get; private set; }

    public int Read(byte[] buffer, int offset, int count)
    {
        while (_start == _end && !_flushed)
        {
            ReadOnlySpan<byte> next = _input.Peek(Step);
            next.CopyTo(_encoded);
            _input.Consume(next.Length);
            _flushed = next.IsEmpty;
            int length = _decoder.GetChars(_encoded, 0, next.Length, _characters, 0, _flushed);
            Replaced |= Array.IndexOf(_characters, Replacement, 0, length) >= 0;
            (_start, _end) = (0, _encoder.GetBytes(_characters, 0, length, _utf8, 0, _flushed));
        }

        count = Math.Min(count, _end - _start);
        Buffer.BlockCopy(_utf8, _start, buffer, offset, count);
        _start += count;
        return count;
    }
}
