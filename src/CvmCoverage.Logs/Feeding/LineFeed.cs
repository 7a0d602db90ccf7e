namespace CvmCoverage.Feeding;

/// <summary>
/// Takes one file's lines from a pipeline, and reads them as that file would be read. It holds the first ones back only
/// until they show what the file is.
/// </summary>
/// <param name="firstLine">The number of the first line in its file.</param>
internal sealed class LineFeed(Origin origin, long firstLine, PropertyLedger wanted, Road road) : IDisposable
{
    private readonly TextBuffer _held = new();
    private readonly TextBuffer _line = new();
    private readonly LineJudge _lines = new(origin.Options.ForEntries());
    private readonly Block _block = new() { IsToldUtf8 = true };
    private DateOrder _order = DateOrder.Any;
    private byte[]? _openDate;
    private bool? _isText;
    private FileFeed? _feed;

    /// <summary>Null until the first lines have shown what it is.</summary>
    public RecordFile? File { get; private set; }

    public void Add(string line)
    {
        _line.Clear().Append(line);
        _line.Append((byte)'\n');
        if (_feed is not null)
        {
            _lines.Read(
                _line.Range.Slice(0, _line.Length - 1), mayBeCompose: true, mayHaveColours: true, out EntryLine read);
            Push(_line.Text, isUrgent: read.Role is LineRole.Heading or LineRole.Crash
                && read.Envelope == EnvelopeKind.None);
            return;
        }

        _held.Append(_line.Text);
        if (_isText is null && line.Trim().Length > 0)
        {
            _isText = FormatSniffer.SettlesText(_line.Text.ToArray(), origin, wanted);
        }

        if ((_isText is true && !HasOpenDate()) || _held.Length >= ByteWindow.UsualSize)
        {
            Begin();
        }
    }

    public void Finish()
    {
        if (_feed is null)
        {
            Begin();
        }

        _block.Clear();
        _block.IsLast = true;
        _feed!.Push(_block, isUrgent: true);
    }

    public void Dispose() => _feed?.Dispose();

    // A live tail cannot wait for a date that settles the order, unless it has to.
    private bool HasOpenDate()
    {
        if (origin.Options.Times.Format is not null || (road.Sink.IsStepwise && !origin.Options.Times.AreNeeded))
        {
            return false;
        }

        StampReader stamps = origin.Rules.Stamps;
        _order = _order.Narrow(_line.Text, stamps);
        _openDate ??= _order.IsOpenAfter(_line.Text, stamps) ? _line.Text.ToArray() : null;
        return _openDate is not null && _order.IsOpenAfter(_openDate, stamps);
    }

    private void Begin()
    {
        File = new RecordFile(_held.Text.ToArray(), origin, wanted);
        File.Bookmark.Line = firstLine;
        _feed = new FileFeed(File, road, new Pace(Workers: 0));
        Push(_held.Text, isUrgent: true);
    }

    private void Push(ReadOnlySpan<byte> lines, bool isUrgent)
    {
        _block.Clear();
        _block.Append(lines);
        _feed!.Push(_block, isUrgent);
    }
}
