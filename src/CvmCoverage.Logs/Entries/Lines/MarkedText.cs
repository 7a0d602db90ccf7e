namespace CvmCoverage.Entries;

/// <summary>What the shapes of an entry's first line and of its passages say of it.</summary>
internal sealed class MarkedText(RuleBook rules)
{
    private readonly ShapeMatch _match = new(rules);
    private readonly TextBuffer _message = new();
    private readonly TextBuffer _exception = new();
    private readonly TextBuffer _place = new();

    /// <summary>Empty if they do not say what it is.</summary>
    public ByteRange Message => _message.Range;

    /// <summary>So many of the message's first bytes are a code.</summary>
    public int KeptLength { get; private set; }

    public Stamp Stamp { get; private set; }

    public ReadOnlySpan<byte> Exception => _exception.Text;

    public ReadOnlySpan<byte> Place => _place.Text;

    /// <param name="text">The entry, without envelopes or colours.</param>
    /// <param name="isConfirmed">
    /// It has turned out to be an error record, so its first lines are one wrapped message.
    /// </param>
    public void Read(ReadOnlySpan<byte> text, in EntryLine first, bool hasParts, bool isConfirmed)
    {
        _message.Clear();
        _exception.Clear();
        _place.Clear();
        KeptLength = 0;
        Stamp = default;

        int at = 0;
        ReadOnlySpan<byte> line = AsciiText.NextLine(text, ref at);
        ReadOnlySpan<byte> marked = line[Math.Min(first.MarkStart, line.Length)..];
        if (first.Mark is not null && rules.Marks.Find(marked, _match) is not null && _match.MessageStart >= 0)
        {
            Take(marked);
            KeptLength = _match.Of(marked, Piece.Kept).Length;
        }
        else
        {
            _message.Append(Utf8Text.Trim(line[Math.Min(first.Heading.End, line.Length)..]));
        }

        if (hasParts)
        {
            ReadParts(text[at..], first.Mark?.Next ?? Passage.None, isConfirmed);
        }
    }

    private void ReadParts(ReadOnlySpan<byte> text, Passage passage, bool isWrapped)
    {
        for (int at = 0; at < text.Length && _message.Length < Parts.NameLimit;)
        {
            ReadOnlySpan<byte> line = AsciiText.NextLine(text, ref at);
            ReadOnlySpan<byte> trimmed = line[AsciiText.SkipBlanks(line, 0)..];
            if (Frame.Of(line, _match).Exists || trimmed.IsEmpty)
            {
                isWrapped = false;
            }
            else if (Continuations.PartOf(passage, line, _match) is { } part)
            {
                Take(line);
                passage = part.Next;
            }
            else if (rules.Marks.Find(trimmed, _match) is { Continues: true } mark)
            {
                isWrapped = false;
                passage = mark.Next;
                if (Continuations.PartOf(passage, line, _match) is not null)
                {
                    Take(line);
                }
            }
            else if (isWrapped)
            {
                Add(Utf8Text.Trim(line));
            }
        }
    }

    private void Take(ReadOnlySpan<byte> matched)
    {
        Add(_match.MessageOf(matched));
        if (!Stamp.Exists)
        {
            Stamp = _match.Stamp;
        }

        if (_exception.Length == 0)
        {
            _exception.Append(_match.Of(matched, Piece.Exception));
        }

        ReadOnlySpan<byte> file = _match.Of(matched, Piece.File);
        if (!file.IsEmpty && !rules.Frameworks.HaveFile(file))
        {
            _place.Append(Frame.Named(Language.At, _match.Of(matched, Piece.Place), file).Function);
        }
    }

    private void Add(ReadOnlySpan<byte> said)
    {
        _message.Append(_message.Length > 0 && !said.IsEmpty ? " "u8 : ""u8);
        _message.Append(said);
    }
}
