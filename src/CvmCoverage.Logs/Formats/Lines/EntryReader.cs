using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// The entries of a text log. Only the next start shows that an entry has ended, so it reads on into the block's
/// lookahead, and leaves whatever is still open to be read again with the next block.
/// </summary>
internal sealed class EntryReader : RecordReader
{
    private readonly TextBuffer _repaired = new();
    private readonly EntryDrafter _drafter;
    private readonly EntryQueue _queue;
    private readonly EntryContent _content;
    private EntryContext _contextAtEnd;
    private bool _hasStopped;
    private int _at;
    private int _current;

    private EntryReader(PropertyLedger wanted, Origin origin)
        : base(wanted, origin)
    {
        EntryOptions options = origin.Options.ForEntries();
        _drafter = new EntryDrafter(options, Findings);
        _queue = _drafter.Queue;
        _content = new EntryContent(options);
    }

    public override ByteRange Text => _content.Text;

    public override bool HandsTimeOn => true;

    public override Ties Ties => _queue[_current].Ties;

    public static RecordFormat Format(ReadOptions options) =>
        new(FormatKind.Entries, "entries of text", (wanted, origin) => new EntryReader(wanted, origin),
            Context: default(EntryContext))
        {
            Cutter = new EntryCutter(options).Cut,

            // An entry up to the limit, and a line up to the limit that may or may not belong to it.
            MostCarried = (2 * RecordLimit) + 8,
            SaveContext = context => ((EntryContext)context!).Save(),
            LoadContext = (saved, _) => EntryContext.Load(saved),
        };

    public override void Open(Block block, object? context)
    {
        base.Open(block, context);
        _at = 0;
        _hasStopped = false;
        _contextAtEnd = (EntryContext)context!;
        _drafter.Open(_contextAtEnd, mayHaveColours: !IsAscii || Decoration.MayBeIn(block.Visible));
    }

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        while ((_current = _queue.Take(Block.Length)) < 0)
        {
            if (_hasStopped)
            {
                Conclude();
                return false;
            }

            _hasStopped = !ReadLine();
        }

        Place = new RecordPlace(_queue[_current].Start, _queue[_current].End - _queue[_current].Start);
        return true;
    }

    public override string ExampleAt(RecordPlace place) => Parts.Cut(_content.TextOf(RangeAt(place)));

    [MethodImpl(Hot.Path)]
    protected override bool TryParse()
    {
        ref Draft draft = ref _queue[_current];
        KnownLine? line = _content.Load(
            CurrentRange, draft.First, draft.Open, draft.Envelope, _drafter.MayHaveColours, out KnownResult? kind);
        Facts.Recall(line, kind);
        Fields = _content.Fields;
        return true;
    }

    [MethodImpl(Hot.Path)]
    protected internal override void Describe(Entry entry) => _content.Describe(entry);

    [MethodImpl(Hot.Path)]
    protected internal override long OwnTime() => _content.TimeBy(Facts.Times);

    protected override object ContextAlone(Ties ties) =>
        new EntryContext { HasHeading = ties.HasFlag(Ties.InHeadedLog) };

    // Its heading was found in its first line, so that line must be repaired just as it was then.
    protected override void AppendRepaired(TextBuffer target, ReadOnlySpan<byte> record) =>
        TextRepair.AppendLines(target, record, Block.IsToldUtf8);

    // Returns false if no more can be read, or need be.
    [MethodImpl(Hot.Inline)]
    private bool ReadLine()
    {
        if (_at >= Block.Length && (!_queue.HasUnready || _queue.FirstUnready.Start >= Block.Length) && !Block.IsLast)
        {
            return false;
        }

        ReadOnlySpan<byte> text = Block.Visible;
        int start = _at;
        int end = AsciiText.EndOfLine(text, start);

        // An entry is cut only by the reader of the block that has the line, which must leave out the rest.
        if (start >= Block.Length && _queue.HasUnready && end - _queue.FirstUnready.Start > RecordLimit
            && !Block.IsLast)
        {
            return false;
        }

        if (end - start > RecordLimit || _drafter.Context.IsInCutLine)
        {
            return ReadLongLine(text, end);
        }

        if (end == text.Length && (end == start || !Block.IsFinal))
        {
            CloseAtEnd(end);
            return false;
        }

        AddLine(start, end);
        MoveTo(AsciiText.AfterLineEnd(text, end));
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private void MoveTo(int at)
    {
        _at = at;
        if (at == Block.Length)
        {
            _contextAtEnd = _drafter.Context;
        }
    }

    [MethodImpl(Hot.Inline)]
    private void AddLine(int start, int end)
    {
        ByteRange line = LineAt(start, end);
        _drafter.Add(line, start, end, isRepaired: line.Bytes != Block.Bytes, Facts.Recent);
    }

    [MethodImpl(Hot.Inline)]
    private ByteRange LineAt(int start, int end)
    {
        var line = new ByteRange(Block.Bytes, start, end - start);
        if (IsAscii || ByteKernels.IsUtf8(line.Text))
        {
            return line;
        }

        AppendRepaired(_repaired.Clear(), line.Text);
        return _repaired.Range;
    }

    // The start of the line is taken as if it were all, and the rest is left out.
    [MethodImpl(Hot.Aside)]
    private bool ReadLongLine(ReadOnlySpan<byte> text, int end)
    {
        if (!_drafter.Context.IsInCutLine)
        {
            AddLine(_at, _at + Utf8Text.StartOfLast(text.Slice(_at, RecordLimit + 1)));
            _drafter.CutAfterLast();
        }

        _drafter.Context.IsInCutLine = end == text.Length;
        MoveTo(AsciiText.AfterLineEnd(text, end));
        return end < text.Length;
    }

    [MethodImpl(Hot.Aside)]
    private void CloseAtEnd(int end)
    {
        if (Block.IsFinal)
        {
            _queue.CloseAll(withPieces: true);
        }
        else if (Block.IsLast && Block.IsQuiet && (end == _at || !_drafter.MayContinue(LineAt(_at, end))))
        {
            _queue.CloseAll(withPieces: false);
        }
    }

    [MethodImpl(Hot.Aside)]
    private void Conclude()
    {
        Consumed = Math.Min(_at, Block.Length);
        EntryContext context = _at < Block.Length ? _drafter.Context : _contextAtEnd;
        if (_queue.HasUnready && _queue.FirstUnready.Start < Block.Length)
        {
            Consumed = _queue.FirstUnready.Start;
            context = _queue.FirstUnready.Before;
        }

        if (!context.Equals(Context))
        {
            Context = context;
        }
    }
}
