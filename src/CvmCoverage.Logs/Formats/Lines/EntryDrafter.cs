using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// Takes one block's lines in order, and puts each in an entry of its queue. An entry is cut at the limit of a record,
/// and its other lines are left out.
/// </summary>
/// <param name="findings">Is told of each entry that is cut.</param>
internal sealed class EntryDrafter(EntryOptions options, Findings findings)
{
    private readonly LineJudge _lines = new(options);
    private readonly Joining _joining = new(options);
    private EntryContext _context;
    private ulong _lastStream;

    public EntryQueue Queue { get; } = new();

    /// <summary>What the lines so far have shown.</summary>
    public ref EntryContext Context => ref _context;

    public bool MayHaveColours { get; private set; }

    public void Open(EntryContext context, bool mayHaveColours)
    {
        Queue.Clear();
        _context = context;
        _lastStream = 0;
        MayHaveColours = mayHaveColours;
    }

    /// <param name="text">The line as valid UTF-8.</param>
    /// <param name="isRepaired">The block has other bytes for it.</param>
    [MethodImpl(Hot.Path)]
    public void Add(ByteRange text, int start, int end, bool isRepaired, Recent? recent)
    {
        // Most lines begin an entry, so each is judged where it would then be kept.
        ref EntryLine line = ref Queue.Next.First;
        _lines.Read(text, mayBeCompose: !_context.HasBareHeading, MayHaveColours, out line, recent);
        if (_context.IsCutting && IsLeftOut(line))
        {
            return;
        }

        bool isBare = line.Envelope == EnvelopeKind.None;
        ulong stream = isBare ? _lastStream : line.Stream;
        int number = Queue.Find(stream);
        bool continues = number >= 0
            && !(isBare && Queue[number].Open.IsPiece)
            && _joining.Continues(Queue[number].Open, line, _lines.Content);
        if (Queue.HasUnready && end - Queue.FirstUnready.Start > RecordReader.RecordLimit)
        {
            Queue.CloseAll(withPieces: true);
            if (continues)
            {
                _joining.Extend(ref Queue[number].Open, line, _lines.Content);
                BeginCutting(Queue[number]);
                return;
            }
        }

        if (continues)
        {
            Extend(ref Queue[number], line, end);
            _lastStream = stream;
        }
        else if (!IsGap(line))
        {
            Begin(line, start, end, number, isAsWritten: !isRepaired && !MayHaveColours);
        }
    }

    /// <summary>The line that was just added is only the start of one that is too long.</summary>
    public void CutAfterLast()
    {
        if (Queue.Find(_lastStream) is var number and >= 0)
        {
            Queue.CloseAll(withPieces: true);
            BeginCutting(Queue[number]);
        }
    }

    /// <summary>Whether a line that is half written starts as those do that belong to the entry above.</summary>
    public bool MayContinue(ByteRange half)
    {
        _lines.Read(half, mayBeCompose: !_context.HasBareHeading, MayHaveColours, out EntryLine line);
        return line.Role is LineRole.Blank or LineRole.Indented or LineRole.TraceStart or LineRole.TracePart;
    }

    // A blank line neither starts an entry nor ends one, unless it is a message of its own.
    [MethodImpl(Hot.Inline)]
    private static bool IsGap(in EntryLine line) =>
        line is { Role: LineRole.Blank, IsPiece: false, Envelope: < EnvelopeKind.Syslog };

    [MethodImpl(Hot.Inline)]
    private void Extend(ref Draft draft, in EntryLine line, int end)
    {
        if (!IsGap(line) || draft.Open.IsPiece)
        {
            draft.End = end;
        }

        draft.Envelope.Kind = EnvelopeKind.None;
        _joining.Extend(ref draft.Open, line, _lines.Content);
    }

    /// <param name="last">The number of the open entry of the line's stream, or -1.</param>
    /// <param name="isAsWritten">The places in the line are those in the block.</param>
    [MethodImpl(Hot.Inline)]
    private void Begin(in EntryLine line, int start, int end, int last, bool isAsWritten)
    {
        bool isBare = line.Envelope == EnvelopeKind.None;
        bool isLoose = Joining.IsLoose(line, _context.HasHeading);
        if (isLoose && last >= 0)
        {
            Queue[last].Ties |= Ties.Swallower;
        }

        if (isBare || _lastStream == 0)
        {
            Queue.CloseAll(withPieces: false);
        }
        else if (last >= 0)
        {
            Queue[last].IsClosed = true;
        }

        ref Draft draft = ref Queue.Add();
        draft.Start = start;
        draft.End = end;
        draft.IsClosed = false;
        draft.Ties = (isLoose ? Ties.Swallowed : Ties.None) | (_context.HasHeading ? Ties.InHeadedLog : Ties.None);
        draft.Envelope.Kind = EnvelopeKind.None;
        if (!isBare && isAsWritten)
        {
            draft.Envelope = _lines.Envelope;
        }

        draft.Before = _context;
        _joining.Open(out draft.Open, line, _lines.Content, _context.HasHeading);
        _lastStream = line.Stream;
        _context.HasHeading |= line.IsHeaded;
        _context.HasBareHeading |= line.Role == LineRole.Heading && isBare;
    }

    [MethodImpl(Hot.Aside)]
    private bool IsLeftOut(in EntryLine line)
    {
        if (line.Envelope != EnvelopeKind.None && line.Stream != _context.Cut.Stream)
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
        findings.Add(Finding.Cut, draft.Start, "");
    }
}
