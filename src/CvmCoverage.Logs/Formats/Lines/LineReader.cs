using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>Lines as Get-Content gives them: ended by LF, CRLF or CR, or by the end of the text.</summary>
internal sealed class LineReader : RecordReader
{
    private const int SkipStep = 2048;

    private int _lines;

    private LineReader(PropertyLedger wanted, Origin origin)
        : base(wanted, origin) => AreLines = wanted.ClassCount == 0;

    public static RecordFormat Format { get; } =
        new(FormatKind.Lines, "lines", (wanted, origin) => new LineReader(wanted, origin));

    public override int LinesConsumed => _lines;

    public override void Open(Block block, object? context)
    {
        base.Open(block, context);
        _lines = 0;
    }

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        bool hasLine = TakeLine();
        _lines += hasLine ? 1 : 0;
        return hasLine;
    }

    [MethodImpl(Hot.Path)]
    public override long Skip(long count)
    {
        int first = _lines;
        while (_lines - first < count)
        {
            SkipSteps(count - (_lines - first));
            if (!Read())
            {
                break;
            }
        }

        return _lines - first;
    }

    [MethodImpl(Hot.Path)]
    public override long SkipWithout(Literal text)
    {
        ReadOnlySpan<byte> unread = Unread;
        int found = IsAscii ? text.IndexIn(unread) : 0;
        int length = AsciiText.StartOfLastLine(found < 0 ? unread : unread[..found]);
        int lines = length == 0 ? 0 : Block.LineEndsBefore(Consumed + length, from: Consumed);
        Consumed += length;
        _lines += lines;
        return lines;
    }

    // Skips fewer lines than this, by counting their ends and not finding each.
    [MethodImpl(Hot.Path)]
    private void SkipSteps(long count)
    {
        ReadOnlySpan<byte> unread = Unread;
        int length = 0, lines = 0;
        while (unread.Length - length > 1)
        {
            ReadOnlySpan<byte> step = unread.Slice(length, Math.Min(SkipStep + 1, unread.Length - length));
            int ends = LineKernels.CountLineEndsBeforeLast(step);
            if (lines + ends >= count)
            {
                break;
            }

            lines += ends;
            length += step.Length - 1;
        }

        // Back to the start of the line that the last step ended in.
        bool endsInPair = unread.At(length - 1) == '\r' && unread.At(length) == '\n';
        Consumed += AsciiText.StartOfLastLine(unread[..(endsInPair ? length - 1 : length)]);
        _lines += lines;
    }
}
