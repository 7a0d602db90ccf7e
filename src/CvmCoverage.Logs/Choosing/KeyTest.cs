using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Choosing;

/// <summary>
/// One key of a hashtable, with its wildcards. Any of them may match the value, or any value of a list.
/// </summary>
internal sealed class KeyTest
{
    // A range such as 500..599 is looked up, not tried one by one.
    private const int MostTried = 8;

    private readonly Wildcard[] _tried;
    private readonly HashSet<ulong>? _texts;
    private readonly int _levels;
    private readonly int _namedLevels;

    /// <exception cref="FormatException">A pattern is no wildcard.</exception>
    public KeyTest(string name, int position, string[] patterns, bool caseSensitive)
    {
        Position = position;
        _tried = Array.ConvertAll(patterns, pattern => new Wildcard(pattern, caseSensitive));
        if (_tried.Length > MostTried)
        {
            _texts = [.. _tried.Where(each => each.Only is not null).Select(each => XxHash64.Hash(each.Only!))];
            _tried = Array.FindAll(_tried, each => each.Only is null);
        }

        foreach (byte[] value in name.Equals("Level", StringComparison.OrdinalIgnoreCase)
            ? patterns.Select(Encoding.UTF8.GetBytes)
            : [])
        {
            Levels levels = RuleBook.Latest.Levels;
            _levels |= 1 << (int)levels.OfValue(value, AsciiText.NumberOf(value) <= 5 ? Scale.Event : Scale.Usual);
            _namedLevels |= 1 << (int)levels.OfWord(value);
        }
    }

    public int Position { get; }

    [MethodImpl(Hot.Path)]
    public bool Matches(ReadOnlySpan<byte> canonical)
    {
        for (int length; ; canonical = canonical[(length + 1)..])
        {
            length = canonical.Length < 8 && ByteKernels.IsAscii(canonical)
                ? canonical.Length
                : Parts.FirstLength(canonical);
            if (MatchesPart(canonical[..length]))
            {
                return true;
            }

            if (length == canonical.Length)
            {
                return false;
            }
        }
    }

    /// <summary>
    /// An entry's level may be asked for in any spelling or by an event's number, and an event's by name.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool MatchesLevelOf(Records records) =>
        (records.Facts.AreEntries ? _levels : records.IsEvent ? _namedLevels : 0) is var levels and > 1
        && records.Facts.Level is var level and not Level.None && (levels & (1 << (int)level)) != 0;

    [MethodImpl(Hot.Inline)]
    private bool MatchesPart(ReadOnlySpan<byte> part)
    {
        foreach (Wildcard wildcard in _tried)
        {
            if (wildcard.IsMatch(part))
            {
                return true;
            }
        }

        return _texts is not null && _texts.Contains(XxHash64.Hash(part));
    }
}
