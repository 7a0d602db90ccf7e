using System.Text;

namespace CvmCoverage.Files;

/// <summary>Turns text in any encoding into UTF-8, piece by piece. A character may lie across two pieces.</summary>
internal sealed class Transcoder
{
    public const int PieceLimit = 4096;

    private const char Replacement = '\uFFFD';

    private readonly Decoder _decoder;
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private readonly byte[] _encoded = new byte[PieceLimit];
    private readonly char[] _characters;
    private readonly byte[] _utf8;

    public Transcoder(Encoding encoding)
    {
        Encoding = encoding;
        _decoder = encoding.GetDecoder();
        _decoder.Fallback = new DecoderReplacementFallback(Replacement.ToString());
        _characters = new char[encoding.GetMaxCharCount(PieceLimit) + 8];
        _utf8 = new byte[Encoding.UTF8.GetMaxByteCount(_characters.Length)];
    }

    public Encoding Encoding { get; }

    /// <summary>Some bytes were not valid in the encoding.</summary>
    public bool HasReplaced { get; private set; }

    /// <summary>The result is valid until the next call. An empty piece ends the text.</summary>
    public ReadOnlySpan<byte> Convert(ReadOnlySpan<byte> piece)
    {
        piece.CopyTo(_encoded);
        int length = _decoder.GetChars(_encoded, 0, piece.Length, _characters, 0, flush: piece.IsEmpty);
        HasReplaced |= Array.IndexOf(_characters, Replacement, 0, length) >= 0;
        return _utf8.AsSpan(0, _encoder.GetBytes(_characters, 0, length, _utf8, 0, flush: piece.IsEmpty));
    }
}
