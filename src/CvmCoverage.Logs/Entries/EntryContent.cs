using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Entries;

/// <summary>
/// One entry of a text log, out of its envelopes: its text, its heading, and the record that it may be.
/// </summary>
internal sealed class EntryContent(TimeFormat? format) : IFields
{
    private static readonly string[][] EnvelopeNames =
        [[], ["Stream"], ["Stream"], ["Container"], ["Host", "Program"], ["Host", "Component"]];

    private readonly TextBuffer _unwrapped = new();
    private readonly TextBuffer _example = new();
    private readonly TextBuffer _wrapped = new();
    private readonly TextBuffer _plain = new();
    private readonly InlineRecord _inline = new();
    private ByteRange _written;
    private ByteRange _colourless;
    private Envelope _envelope;
    private Heading _heading;
    private IFields? _record;
    private bool _isCrash;

    /// <summary>As written, without envelopes.</summary>
    public ByteRange Text { get; private set; }

    /// <summary>Those of its record, and of its envelope.</summary>
    public IFields? Fields => _envelope.Kind == EnvelopeKind.None ? _record : this;

    public IEnumerable<string> Names => (_record?.Names ?? []).Concat(EnvelopePairs().Select(pair => pair.Key));

    [MethodImpl(Hot.Path)]
    public void Load(ByteRange lines, in Draft draft, bool mayHaveColours)
    {
        ref readonly EntryLine first = ref draft.First;
        _heading = first.Heading;
        _isCrash = first.Role == LineRole.Crash;
        _envelope.Kind = first.Envelope;
        Text = lines;
        if (draft.EnvelopeEnd == draft.End && first.Envelope != EnvelopeKind.CmTrace)
        {
            _written = lines;
            _envelope = draft.Envelope;
            _envelope.AppendContent(_unwrapped.Clear(), lines.Text);
            Text = _unwrapped.Range;
        }
        else if (first.Envelope != EnvelopeKind.None)
        {
            _written = Colours.Without(lines, _wrapped);
            _envelope = Unwrap(_written.Text, _unwrapped.Clear());
            Text = _unwrapped.Range;
        }

        _colourless = mayHaveColours || first.Envelope != EnvelopeKind.None ? Colours.Without(Text, _plain) : Text;
        ReadOnlySpan<byte> text = _colourless.Text;

        // The first piece of a line may end inside its heading.
        if (first.IsPiece && first.Role is LineRole.Heading or LineRole.Plain)
        {
            _heading = HeadingReader.Read(text[..AsciiText.EndOfLine(text, 0)], format);
        }

        int start = Math.Min(_heading.End, text.Length);
        _record = InlineRecord.MayBe(text[start..])
            ? _inline.Load(_colourless.Slice(start, AsciiText.EndOfLine(text, start) - start))
            : null;
    }

    /// <summary>The text of an earlier entry. It leaves the current one alone.</summary>
    public ReadOnlySpan<byte> TextOf(ByteRange lines) =>
        Unwrap(Colours.Without(lines, new TextBuffer()).Text, _example.Clear()).Kind == EnvelopeKind.None
            ? lines.Text
            : _example.Text;

    [MethodImpl(Hot.Path)]
    public void Describe(Entry entry)
    {
        if (_record is null)
        {
            entry.Load(_colourless, _heading);
        }
        else
        {
            ReadOnlySpan<byte> text = _colourless.Text;
            int start = Math.Min(_heading.End, text.Length), end = AsciiText.EndOfLine(text, start);
            entry.Load(_colourless.Slice(start, end - start), _record, isEvent: false);
            if (_heading.Level != Level.None)
            {
                entry.Level = _heading.Level;
            }

            if (end < text.Length && entry.Trace.IsEmpty)
            {
                entry.Trace.Read(text[end..]);
            }
        }

        bool takesOuter = entry.Level == Level.None && _envelope.Kind != EnvelopeKind.None;
        entry.Level = _isCrash ? Level.Fatal : takesOuter ? _envelope.Level : entry.Level;
    }

    /// <summary>An envelope's time comes first, because it has a zone, unless it lacks the year.</summary>
    [MethodImpl(Hot.Path)]
    public long TimeBy(TimeFinder times)
    {
        Stamp outer = _envelope.Kind == EnvelopeKind.None ? default : _envelope.Stamp;
        if (outer.Kind != StampKind.Full && _record is not null && times.TryOfFields(_record, out long time))
        {
            return times.Keep(time);
        }

        if (outer.Kind == StampKind.Full || (outer.Exists && _heading.Stamp.Kind != StampKind.Full))
        {
            return times.Keep(times.Clock.Of(outer));
        }

        return _record is null || _heading.Stamp.Exists
            ? times.OfHeading(_heading.Stamp, _colourless.Text)
            : Instant.None;
    }

    public bool TryAppend(TextBuffer target, FieldName name, bool nested)
    {
        if (_record is not null && _record.TryAppend(target, name, nested))
        {
            return true;
        }

        string[] names = EnvelopeNames[(int)_envelope.Kind];
        for (int index = 0; index < names.Length; index++)
        {
            if (names[index].Equals(name.Text, StringComparison.OrdinalIgnoreCase))
            {
                target.Append(EnvelopeValue(index));
                return true;
            }
        }

        return false;
    }

    public bool TryAppend(TextBuffer target, FieldRole role) => _record is not null && _record.TryAppend(target, role);

    public object? ToObject() =>
        EnvelopePairs().Concat(_record?.ToObject() as List<KeyValuePair<string, object?>> ?? []).ToList();

    // Appends the lines of the first one's stream, with its pieces joined, and returns the first envelope.
    [MethodImpl(Hot.Path)]
    private static Envelope Unwrap(ReadOnlySpan<byte> lines, TextBuffer target)
    {
        int at = 0;
        ReadOnlySpan<byte> line = AsciiText.NextLine(lines, ref at);
        Envelope first = EnvelopeReader.Read(line, mayBeCompose: true);
        if (first.Kind is EnvelopeKind.None or EnvelopeKind.CmTrace)
        {
            if (first.Kind == EnvelopeKind.CmTrace)
            {
                CmTrace.Close(lines, ref first);
                first.AppendContent(target, lines);
            }

            return first;
        }

        first.AppendContent(target, line);
        ulong stream = at < lines.Length ? first.StreamId(line) : 0;
        bool isPiece = first.IsPiece;
        bool isOwn = true;
        while (at < lines.Length)
        {
            line = AsciiText.NextLine(lines, ref at);
            Envelope envelope = EnvelopeReader.Read(line, mayBeCompose: first.Kind == EnvelopeKind.Compose);
            if (envelope.Kind != EnvelopeKind.None)
            {
                isOwn = envelope.StreamId(line) == stream;
            }

            if (isOwn)
            {
                target.Append(isPiece ? ""u8 : "\n"u8);
                envelope.AppendContent(target, line);
                isPiece = envelope.IsPiece;
            }
        }

        return first;
    }

    private ReadOnlySpan<byte> EnvelopeValue(int index)
    {
        bool isOne = EnvelopeNames[(int)_envelope.Kind].Length == 1;
        (int start, int end) = isOne ? _envelope.Source : index == 0 ? _envelope.Host : _envelope.Program;
        return _written.Text[start..end];
    }

    private IEnumerable<KeyValuePair<string, object?>> EnvelopePairs() => EnvelopeNames[(int)_envelope.Kind]
        .Select((name, index) => new KeyValuePair<string, object?>(name, Encoding.UTF8.GetString(EnvelopeValue(index))))
        .Where(pair => pair.Value is not "");
}
