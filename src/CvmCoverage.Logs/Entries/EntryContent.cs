using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Entries;

/// <summary>
/// One entry of a text log, out of its envelopes: its text, its heading, and the record that it may be.
/// </summary>
internal sealed class EntryContent(EntryOptions options) : IFields
{
    private static readonly string[][] EnvelopeNames =
        [[], ["Stream"], ["Stream"], ["Container"], [], ["Host", "Program"], ["Host", "Component"]];

    private readonly TextBuffer _unwrapped = new();
    private readonly TextBuffer _example = new();
    private readonly Decoration _outer = new(options.Rules);
    private readonly Decoration _inner = new(options.Rules);
    private readonly MarkedText _marked = new(options.Rules);
    private readonly InlineRecord _inline = new(options.Rules);
    private readonly EnvelopeReader _envelopes = new(options.Rules);
    private readonly HeadingReader _headings = new(options.Rules, options.TimeFormat);
    private ByteRange _written;
    private ByteRange _colourless;
    private ByteRange _recordText;
    private Envelope _envelope;
    private Heading _heading;
    private IFields? _record;
    private bool _isCrash;
    private bool _isMarked;

    /// <summary>As written, without envelopes.</summary>
    public ByteRange Text { get; private set; }

    /// <summary>Those of its record, and of its envelope.</summary>
    public IFields? Fields => _envelope.Kind is EnvelopeKind.None or EnvelopeKind.Stamped ? _record : this;

    public Scale LevelScale => _record!.LevelScale;

    public IEnumerable<string> Names => (_record?.Names ?? []).Concat(EnvelopePairs().Select(pair => pair.Key));

    /// <param name="first">What its first line was found to be.</param>
    /// <param name="whole">What all its lines have shown.</param>
    /// <param name="only">
    /// The envelope of its only line, if that is at hand. Reading it again costs a fifth more.
    /// </param>
    /// <returns>What is known of the lines like it, if it is one line that alone decides its kind.</returns>
    [MethodImpl(Hot.Inline)]
    public KnownLine? Load(
        ByteRange lines, in EntryLine first, in OpenEntry whole, in Envelope only, bool mayHaveColours,
        out KnownResult? kind)
    {
        _heading = first.Heading;
        _isCrash = first.Role == LineRole.Crash;
        _envelope.Kind = first.Envelope;
        ByteRange content = first.Envelope == EnvelopeKind.None ? lines : Unwrap(lines, only);
        Text = first.Envelope == EnvelopeKind.Stamped ? lines : content;
        _colourless = mayHaveColours || content.Bytes != lines.Bytes ? _inner.Without(content) : content;
        ReadOnlySpan<byte> text = _colourless.Text;
        bool hasOuterLevel = first.Envelope != EnvelopeKind.None && _envelope.Level != Level.None;
        KnownLine? known = first.Known?.Length == text.Length && !first.IsPiece && !hasOuterLevel ? first.Known : null;
        kind = known?.Find(text);
        _isMarked = false;
        _record = null;
        if (kind is not null)
        {
            return known;
        }

        bool mayBeRecord = ReadMore(first, whole);
        return mayBeRecord ? null : known;
    }

    // Returns whether it looks like a record, even if it has turned out to be none.
    [MethodImpl(Hot.Path)]
    private bool ReadMore(in EntryLine first, in OpenEntry whole)
    {
        ReadOnlySpan<byte> text = _colourless.Text;

        // The first piece of a line may end inside its heading.
        if (first.IsPiece && first.Role is LineRole.Heading or LineRole.Plain)
        {
            _heading = _headings.Read(text[..AsciiText.EndOfLine(text, 0)]);
        }

        _isMarked = first.Mark is not null || whole.HasParts;
        if (_isMarked)
        {
            ReadMarks(first, whole);
        }

        int start = Math.Min(_heading.End, text.Length);
        bool mayBeRecord = first.Mark is null && InlineRecord.MayBe(text[start..]);
        if (mayBeRecord)
        {
            _record = RecordAt(start);
        }

        return mayBeRecord;
    }

    /// <summary>The text of an earlier entry. It leaves the current one alone.</summary>
    public ReadOnlySpan<byte> TextOf(ByteRange lines) =>
        _envelopes.Unwrap(new Decoration(options.Rules).Without(lines).Text,
            _example.Clear()).Kind is EnvelopeKind.None or EnvelopeKind.Stamped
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
            DescribeRecord(entry, _record);
        }

        if (_isMarked && _record is null)
        {
            entry.Amend(_marked);
        }

        if (_isCrash)
        {
            entry.Level = Level.Fatal;
        }
        else if (entry.Level == Level.None && _envelope.Kind != EnvelopeKind.None)
        {
            // What the content shows to be a failure is one, whatever its priority in syslog.
            entry.Conclude();
            entry.Level = (Level)Math.Max((int)entry.Level, (int)_envelope.Level);
        }
    }

    [MethodImpl(Hot.Inline)]
    public long TimeBy(TimeFinder times) =>
        times.OfEntry(
            _envelope.Kind == EnvelopeKind.None ? default : _envelope.Stamp, _record, _heading.Stamp, _colourless.Text);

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

    private void DescribeRecord(Entry entry, IFields record)
    {
        entry.Load(_recordText, record, isEvent: false);
        if (_heading.Level != Level.None)
        {
            entry.Level = _heading.Level;
        }

        int end = _recordText.Start + _recordText.Length - _colourless.Start;
        if (end < _colourless.Length && entry.Trace.IsEmpty)
        {
            entry.ReadTrace(_colourless.Text[end..]);
        }
    }

    // From version 2 on, JSON may go on over the lines below, as Elasticsearch's does.
    [MethodImpl(Hot.Path)]
    private IFields? RecordAt(int start)
    {
        _recordText = _colourless.Slice(start, AsciiText.EndOfLine(_colourless.Text, start) - start);
        IFields? record = _inline.Load(_recordText);
        if (record is not null || options.Rules.Version == 1 || _colourless.Text[start] != '{')
        {
            return record;
        }

        _recordText = _colourless.Slice(start, _colourless.Length - start);
        return _inline.Load(_recordText);
    }

    [MethodImpl(Hot.Aside)]
    private void ReadMarks(in EntryLine first, in OpenEntry whole)
    {
        bool isConfirmed = _heading.Level == Level.None && whole.Level == Level.Error;
        _marked.Read(_colourless.Text, first, whole.HasParts, isConfirmed);
        if (isConfirmed)
        {
            _heading.Level = Level.Error;
        }

        if (!_heading.Stamp.Exists)
        {
            _heading.Stamp = _marked.Stamp;
        }
    }

    [MethodImpl(Hot.Path)]
    private ByteRange Unwrap(ByteRange lines, in Envelope only)
    {
        if (only.Kind is EnvelopeKind.None or EnvelopeKind.CmTrace)
        {
            _written = _outer.Without(lines);
            _envelope = _envelopes.Unwrap(_written.Text, _unwrapped.Clear());
            return _unwrapped.Range;
        }

        _written = lines;
        _envelope = only;
        return only.ContentOf(lines, _unwrapped);
    }

    private ReadOnlySpan<byte> EnvelopeValue(int index)
    {
        (int start, int end) = EnvelopeNames[(int)_envelope.Kind][index] switch
        {
            "Host" => _envelope.Host,
            "Program" or "Component" => _envelope.Program,
            _ => _envelope.Source,
        };
        return _written.Text[start..end];
    }

    private IEnumerable<KeyValuePair<string, object?>> EnvelopePairs() => EnvelopeNames[(int)_envelope.Kind]
        .Select((name, index) => new KeyValuePair<string, object?>(name, Encoding.UTF8.GetString(EnvelopeValue(index))))
        .Where(pair => pair.Value is not "");
}
