using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// The entries of a text log. Only the next start shows that an entry has ended, so it reads on into the block's
/// lookahead, and leaves whatever is still open to be read again with the next block.
/// </summary>
internal sealed class EntryReader : RecordReader
{
    private readonly EntryQueue _queue = new();
    private readonly TextBuffer _repaired = new();
    private readonly LineJudge _lines;
    private readonly Joining _joining;
    private readonly EntryContent _content;
    private EntryContext _context;
    private EntryContext _contextAtEnd;
    private ulong _lastStream;
    private bool _mayHaveColours;
    private bool _hasStopped;
    private int _at;
    private int _current;

    private EntryReader(PropertyLedger wanted, Origin origin)
        : base(wanted, origin)
    {
        EntryOptions options = origin.Options.ForEntries();
        _lines = new LineJudge(options);
        _joining = new Joining(options);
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
        _queue.Clear();
        _at = 0;
        _lastStream = 0;
        _hasStopped = false;
        _contextAtEnd = _context = (EntryContext)context!;
        _mayHaveColours = !IsAscii || Decoration.MayBeIn(block.Visible);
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
        _content.Load(CurrentRange, draft.First, draft.Open, draft.Envelope, _mayHaveColours);
        Fields = _content.Fields;
        Facts.Recall(_content.Line, _content.Kind);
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

    // A blank line neither starts an entry nor ends one, unless it is a message of its own.
    [MethodImpl(Hot.Inline)]
    private static bool IsGap(in EntryLine line) =>
        line is { Role: LineRole.Blank, IsPiece: false, Envelope: < EnvelopeKind.Syslog };

    // Returns false if no more can be read, or need be.
    [MethodImpl(Hot.Inline)]
    private bool ReadLine()
    {
        if (_at >= Block.Length && (!_queue.HasUnready || _queue.FirstUnready.Start >= Block.Length) && !Block.IsLast)
        {
            return false;
        }

        ReadOnlySpan<byte> text = Block.Visible;
        int start = _at, end = AsciiText.EndOfLine(text, start);
        // An entry is cut only by the reader of the block that has the line, which must leave out the rest.
        if (start >= Block.Length && _queue.HasUnready && end - _queue.FirstUnready.Start > RecordLimit
            && !Block.IsLast)
        {
            return false;
        }

        if (end - start > RecordLimit || _context.IsInCutLine)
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
            _contextAtEnd = _context;
        }
    }

    [MethodImpl(Hot.Path)]
    private void AddLine(int start, int end)
    {
        bool isAsWritten = Judge(start, end, out EntryLine line);
        bool isBare = line.Envelope == EnvelopeKind.None;
        ulong stream = isBare ? _lastStream : line.Stream;
        if (_context.IsCutting && IsLeftOut(line, isBare))
        {
            return;
        }

        int number = _queue.Find(stream);
        bool continues =
            number >= 0 && !(isBare && _queue[number].Open.IsPiece)
                && _joining.Continues(_queue[number].Open, line, _lines.Content);
        if (_queue.HasUnready && end - _queue.FirstUnready.Start > RecordLimit)
        {
            _queue.CloseAll(withPieces: true);
            if (continues)
            {
                _joining.Extend(ref _queue[number].Open, line, _lines.Content);
                BeginCutting(_queue[number]);
                return;
            }
        }

        if (continues)
        {
            ref Draft draft = ref _queue[number];
            if (!(IsGap(line) && !draft.Open.IsPiece))
            {
                draft.End = end;
            }

            draft.Envelope.Kind = EnvelopeKind.None;
            _joining.Extend(ref draft.Open, line, _lines.Content);
            _lastStream = stream;
        }
        else
        {
            Begin(line, start, end, number, isAsWritten);
        }
    }

    // Returns false if taking out colours, or repairing the encoding, may have moved the places in the line.
    [MethodImpl(Hot.Inline)]
    private bool Judge(int start, int end, out EntryLine line)
    {
        var text = new ByteRange(Block.Bytes, start, end - start);
        bool isValid = IsAscii || ByteKernels.IsUtf8(text.Text);
        if (!isValid)
        {
            AppendRepaired(_repaired.Clear(), text.Text);
            text = _repaired.Range;
        }

        _lines.Read(text, mayBeCompose: !_context.HasBareHeading, _mayHaveColours, out line, Facts.Recent);
        return isValid && !_mayHaveColours;
    }

    [MethodImpl(Hot.Inline)]
    private void Begin(in EntryLine line, int start, int end, int last, bool isAsWritten)
    {
        bool isBare = line.Envelope == EnvelopeKind.None;
        if (IsGap(line))
        {
            return;
        }

        bool isLoose = IsLoose(line);
        if (isLoose && last >= 0)
        {
            _queue[last].Ties |= Ties.Swallower;
        }

        if (isBare || _lastStream == 0)
        {
            _queue.CloseAll(withPieces: false);
        }
        else if (last >= 0)
        {
            _queue[last].IsClosed = true;
        }

        ref Draft draft = ref _queue.Add();
        draft.Start = start;
        draft.End = end;
        draft.IsClosed = false;
        draft.Ties = (isLoose ? Ties.Swallowed : Ties.None) | (_context.HasHeading ? Ties.InHeadedLog : Ties.None);
        _lastStream = line.Stream;
        draft.First = line;

        draft.Envelope.Kind = EnvelopeKind.None;
        if (!isBare && isAsWritten)
        {
            draft.Envelope = _lines.Envelope;
        }

        draft.Before = _context;
        _joining.Open(out draft.Open, line, _lines.Content, _context.HasHeading);
        _context.HasHeading |= line.IsHeaded;
        _context.HasBareHeading |= line.Role == LineRole.Heading && isBare;
    }

    // Version 1 of the rules may have taken such a line for a part of the entry above.
    [MethodImpl(Hot.Inline)]
    private bool IsLoose(in EntryLine line) => line.Role switch
    {
        LineRole.Heading => line.Mark is not null && !line.Heading.Stamp.Exists,
        LineRole.Crash => false,
        LineRole.Record => _context.HasHeading,
        LineRole.Failure => true,
        _ => _context.HasHeading && line.Envelope != EnvelopeKind.Syslog,
    };

    private bool IsLeftOut(in EntryLine line, bool isBare)
    {
        if (!isBare && line.Stream != _context.Cut.Stream)
        {
            return false;
        }

        _context.IsCutting = _joining.Continues(_context.Cut, line, _lines.Content);
        _joining.Extend(ref _context.Cut, line, _lines.Content);
        if (!_context.IsCutting)
        {
            _context.Cut = default;
        }

        return _context.IsCutting;
    }

    private void BeginCutting(in Draft draft)
    {
        _context.IsCutting = true;
        _context.Cut = draft.Open;
        Findings.Add(Finding.Cut, draft.Start, "");
    }

    // The start of the line is taken as if it were all, and the rest is left out.
    [MethodImpl(Hot.Aside)]
    private bool ReadLongLine(ReadOnlySpan<byte> text, int end)
    {
        if (!_context.IsInCutLine)
        {
            AddLine(_at, _at + Utf8Text.StartOfLast(text.Slice(_at, RecordLimit + 1)));
            if (_queue.Find(_lastStream) is var number and >= 0)
            {
                _queue.CloseAll(withPieces: true);
                BeginCutting(_queue[number]);
            }
        }

        _context.IsInCutLine = end == text.Length;
        MoveTo(AsciiText.AfterLineEnd(text, end));
        return end < text.Length;
    }

    // A line that is half written may yet turn out to belong to the last entry, if it starts as such lines do.
    [MethodImpl(Hot.Aside)]
    private void CloseAtEnd(int end)
    {
        if (Block.IsFinal)
        {
            _queue.CloseAll(withPieces: true);
        }
        else if (Block.IsLast && Block.IsQuiet)
        {
            Judge(_at, end, out EntryLine half);
            if (end == _at || half.Role is LineRole.Plain or LineRole.Heading or LineRole.Record or LineRole.Crash
                or LineRole.Failure)
            {
                _queue.CloseAll(withPieces: false);
            }
        }
    }

    [MethodImpl(Hot.Aside)]
    private void Conclude()
    {
        bool hasOpen = _queue.HasUnready && _queue.FirstUnready.Start < Block.Length;
        Consumed = hasOpen ? _queue.FirstUnready.Start : Math.Min(_at, Block.Length);
        EntryContext context = hasOpen ? _queue.FirstUnready.Before : _at < Block.Length ? _context : _contextAtEnd;
        if (!context.Equals(Context))
        {
            Context = context;
        }
    }
}
