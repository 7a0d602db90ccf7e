using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Templates;

internal enum Structure
{
    /// <summary>The line is neither JSON nor logfmt.</summary>
    None,

    /// <summary>It has a message.</summary>
    Message,

    /// <summary>It has only other fields.</summary>
    Fields,
}

/// <summary>Finds the level and the message of a line of JSON or logfmt.</summary>
internal sealed class StructuredLine
{
    private const int NoRank = int.MaxValue;

    // Of several in one line, the one that is named first here is taken.
    private static readonly byte[][] MessageKeys =
        Keys("@mt messagetemplate message msg @m @message short_message log");
    private static readonly byte[][] LevelKeys =
        Keys("level lvl severity loglevel log.level log_level levelname @l @level priority");

    private readonly JsonScanner _scanner = new(allowsHalves: false);
    private readonly TextBuffer _level = new();
    private readonly TextBuffer _text = new();

    /// <summary>Empty if the line has none.</summary>
    public ReadOnlySpan<byte> Level => _level.Text;

    /// <summary>The message, or if there is none the whole line, with its escapes decoded.</summary>
    public ReadOnlySpan<byte> Text => _text.Text;

    [MethodImpl(Hot.Inline)]
    public Structure Read(ReadOnlySpan<byte> line) => line.At(0) == '{' ? ReadJson(line) : ReadLogfmt(line);

    private static byte[][] Keys(string keys) => [.. keys.Split(' ').Select(Encoding.UTF8.GetBytes)];

    [MethodImpl(Hot.Path)]
    private static int RankIn(byte[][] keys, ReadOnlySpan<byte> key)
    {
        for (int rank = 0; rank < keys.Length; rank++)
        {
            if (keys[rank].Length == key.Length && AsciiText.EqualIgnoringCase(keys[rank], key))
            {
                return rank;
            }
        }

        return NoRank;
    }

    // A time may stand before the pairs. Any other word may be the message, so a line with one is not logfmt.
    [MethodImpl(Hot.Inline)]
    private static int StartOfPairs(ReadOnlySpan<byte> line)
    {
        int at = 0;
        for (int space; AsciiText.IsDigit(line.At(at)) && (space = line[at..].IndexOf((byte)' ')) > 0;)
        {
            at += space + 1;
        }

        return line.At(LogfmtPair.EndOfKey(line, at)) == '=' ? at : -1;
    }

    [MethodImpl(Hot.Path)]
    private Structure ReadJson(ReadOnlySpan<byte> line)
    {
        if (_scanner.Scan(line) != line.Length)
        {
            return Structure.None;
        }

        JsonValue root = _scanner.Root(line), message = default, level = default;
        int messageRank = NoRank, levelRank = NoRank;
        foreach (JsonValue name in root)
        {
            int rank = RankIn(MessageKeys, name.Written);
            if (rank < messageRank && name.TryAppendText(_text.Clear()))
            {
                message = name;
                messageRank = rank;
            }

            if ((rank = RankIn(LevelKeys, name.Written)) < levelRank && name.Value.Kind > JsonKind.Array)
            {
                level = name;
                levelRank = rank;
            }
        }

        if (!message.Exists || !message.TryAppendText(_text.Clear()) || Utf8Text.Trim(Text).IsEmpty)
        {
            Escapes.AppendDecoded(_text.Clear(), line);
            return Structure.Fields;
        }

        if (!level.Exists)
        {
            level = root.Find("log.level"u8);
        }

        _level.Clear().Append(level.Exists && level.Value.Kind != JsonKind.Null ? level.Value.Decoded : default);
        return Structure.Message;
    }

    [MethodImpl(Hot.Path)]
    private Structure ReadLogfmt(ReadOnlySpan<byte> line)
    {
        int at = StartOfPairs(line);
        if (at < 0)
        {
            return Structure.None;
        }

        int messageRank = NoRank, levelRank = NoRank;
        _level.Length = 0;
        _text.Length = 0;
        while (LogfmtPair.TryRead(line, ref at, out LogfmtPair pair))
        {
            if (pair.Key.IsEmpty)
            {
                return Structure.None;
            }

            if (RankIn(MessageKeys, pair.Key) is var rank && rank < messageRank)
            {
                pair.AppendValue(_text.Clear());
                messageRank = rank;
            }
            else if ((rank = RankIn(LevelKeys, pair.Key)) < levelRank)
            {
                pair.AppendValue(_level.Clear());
                levelRank = rank;
            }
        }

        return Utf8Text.Trim(Text).IsEmpty ? DecodePairs(line) : Structure.Message;
    }

    // Outside quotes a backslash is no escape, as in path=C:\new.
    [MethodImpl(Hot.Path)]
    private Structure DecodePairs(ReadOnlySpan<byte> line)
    {
        _text.Clear();
        for (int start = 0, at = 0; LogfmtPair.TryRead(line, ref at, out _); start = at)
        {
            if (line[at - 1] == '"')
            {
                Escapes.AppendDecoded(_text, line[start..at]);
            }
            else
            {
                _text.Append(line[start..at]);
            }
        }

        return Structure.Fields;
    }
}
