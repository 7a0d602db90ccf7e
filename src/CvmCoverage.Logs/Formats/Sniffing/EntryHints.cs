using System.Text;

namespace CvmCoverage.Formats;

/// <summary>What the first lines of a text show that only -Entry would read rightly.</summary>
internal sealed class EntryHints
{
    private const int MostLines = 400;

    private readonly byte[] _preview;
    private readonly int _lines;
    private readonly int _unindented;
    private readonly int _timed;
    private readonly int _wrapped;
    private readonly int _frames;

    public EntryHints(byte[] preview)
    {
        _preview = preview;
        var match = new ShapeMatch(RuleBook.Latest);
        var lines = new LineJudge(new EntryOptions(RuleBook.Latest));
        for (int at = 0; at < preview.Length && _lines < MostLines; _lines++)
        {
            int start = at;
            ReadOnlySpan<byte> text = AsciiText.NextLine(preview, ref at);
            lines.Read(new ByteRange(preview, start, text.Length), mayBeCompose: _timed == 0, mayHaveColours: true,
                out EntryLine line);
            _unindented += line.Role is LineRole.Plain or LineRole.Heading or LineRole.Record ? 1 : 0;
            _timed += (line.Heading.Stamp.Exists && line.Heading.End < text.Length)
                || line.Envelope != EnvelopeKind.None ? 1 : 0;
            _frames += Frame.Of(text, match).Exists ? 1 : 0;

            // -Template sees through the lines that a syslog daemon writes.
            _wrapped += line.Envelope is not (EnvelopeKind.None or EnvelopeKind.Stamped)
                && (line.Envelope != EnvelopeKind.Syslog || text[0] == '<')
                ? 1
                : 0;
        }
    }

    /// <summary>Its lines have times and messages, so each is a class of its own, or nearly.</summary>
    public bool IsRawLog => _timed >= 2 && (3 * _timed >= _unindented || _frames > 0);

    /// <summary>What -Template would take apart, or null.</summary>
    public string? Obstacle =>
        2 * _wrapped > _lines ? "lines in envelopes" : _frames > 0 ? "stack traces" : JsonObstacle();

    private string? JsonObstacle()
    {
        string[] lines =
            [.. Encoding.UTF8.GetString(_preview).Split('\r', '\n').Where(line => line.Trim().Length > 0).Take(3)];
        if (lines.Length == 0 || !JsonReader.Fits(lines, wantsName: false))
        {
            return null;
        }

        try
        {
            bool isWrapped =
                Wrappers.Find(_ => _preview, [], forEntries: true, RuleBook.Latest) is not null
                    || lines[0].TrimStart()[0] == '[';
            return isWrapped ? "its records inside an array" : lines[0].Trim() == "{" ? "indented JSON" : null;
        }
        catch (CoverageException)
        {
            return "its records inside arrays";
        }
    }
}
