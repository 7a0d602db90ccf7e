namespace CvmCoverage.Formats;

/// <summary>
/// Picks a place near a block's end where an entry most likely starts, so that threads can work on the blocks at once.
/// A wrong pick costs time, and changes no result.
/// </summary>
internal sealed class EntryCutter(ReadOptions options)
{
    private const int MostUnindented = 40;

    private readonly LineJudge _lines = new(options.ForEntries());
    private readonly TextBuffer _repaired = new();

    /// <summary>
    /// The start of a line, with enough lines after it to show that the entries before it have ended.
    /// </summary>
    public int Cut(ByteRange lines)
    {
        ReadOnlySpan<byte> text = lines.Text;
        int fallback = 0, starts = 0, others = 0;
        for (int end = text.Length, start; end > text.Length / 2 && others < MostUnindented; end = start - 1)
        {
            start = AsciiText.StartOfLastLine(text[..end]);
            TextRepair.Append(_repaired.Clear(), text[start..end], isToldUtf8: false);
            _lines.Read(_repaired.Range, mayBeCompose: true, mayHaveColours: true, out EntryLine line);
            bool isBare = line.Envelope == EnvelopeKind.None;
            bool mayStart = line is { Role: LineRole.Heading or LineRole.Record, Mark: not { Continues: true } }
                || (!isBare && line.Role == LineRole.Plain);
            if (mayStart && (isBare || ++starts > EntryQueue.Patience + 4))
            {
                return start;
            }

            if (line.Role == LineRole.Plain && (fallback == 0 || !isBare))
            {
                fallback = start;
            }

            others += isBare && line.Role == LineRole.Plain ? 1 : 0;
        }

        return fallback;
    }
}
