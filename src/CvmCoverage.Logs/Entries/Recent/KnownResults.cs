using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>What the masks made of a text: a masked message, or the whole kind of a line.</summary>
/// <param name="digits">Those of the text on whose values it depends.</param>
internal sealed class KnownResult((short At, byte Value)[] digits, byte[] text, Level level)
{
    public ReadOnlySpan<byte> Text => text;

    public Level Level => level;

    /// <summary>That of a kind, once it has been counted.</summary>
    public ulong? ClassId { get; set; }

    [MethodImpl(Hot.Inline)]
    public bool HoldsFor(ReadOnlySpan<byte> other)
    {
        foreach ((short at, byte value) in digits)
        {
            if (other[at] != value)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>
/// The results of the texts that differ from one only in their digits. The masks read few of those, such as a status,
/// and there is one result for each value that these have had.
/// </summary>
internal class KnownResults
{
    private const int MostResults = 8;

    private KnownResult[] _results = [];

    public bool HasRoom => _results.Length < MostResults;

    [MethodImpl(Hot.Inline)]
    public KnownResult? Find(ReadOnlySpan<byte> text)
    {
        foreach (KnownResult result in _results)
        {
            if (result.HoldsFor(text))
            {
                return result;
            }
        }

        return null;
    }

    /// <param name="read">The places of the digits on whose values the result depends, counted from the offset.</param>
    public void Keep(
        ReadOnlySpan<byte> text, int offset, List<(int Start, int End)> read, ReadOnlySpan<byte> result, Level level)
    {
        List<(short, byte)> digits = [];
        foreach ((int start, int end) in read)
        {
            for (int at = offset + start; at < offset + end; at++)
            {
                if (Token.IsHexDigit(text[at]))
                {
                    digits.Add(((short)at, text[at]));
                }
            }
        }

        _results = [.. _results, new KnownResult([.. digits], result.ToArray(), level)];
    }
}
