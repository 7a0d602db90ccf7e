using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Entries;

/// <summary>
/// One entry of a text log, out of its envelopes: its text, its heading, and the record that it may be.
/// </summary>
internal sealed class EntryContent(EntryOptions options) : IFields
{
    private static readonly string[][] EnvelopeNames =
        [[], ["Stream"], ["Stream"], ["Container"], ["Host", "Program"], ["Host", "Component"]];

    private readonly TextBuffer _unwrapped = new();
    private readonly TextBuffer _example = new();
    private readonly TextBuffer _wrapped = new();
    private readonly TextBuffer _plain = new();
    private readonly InlineRecord _inline = new(options.Rules);
    private readonly EnvelopeReader _envelopes = new(options.Rules);
    private readonly HeadingReader _headings = new(options.Rules, options.TimeFormat);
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

    /// <param name="first">What its first line was found to be.</param>
    /// <param name="only">The envelope of its only line, if that is at hand. Reading it again costs a fifth more.</param>
    [MethodImpl(Hot.Path)]
    public void Load(ByteRange lines, in EntryLine first, in Envelope only, bool mayHaveColours)
    {
        _heading = first.Heading;
        _isCrash = first.Role == LineRole.Crash;
        _envelope.Kind = first.Envelope;
        Text = first.Envelope == EnvelopeKind.None ? lines : Unwrap(lines, only);
        _colourless = mayHaveColours || first.Envelope != EnvelopeKind.None ? Colours.Without(Text, _plain) : Text;
        ReadOnlySpan<byte> text = _colourless.Text;

        // The first piece of a line may end inside its heading.
        if (first.IsPiece && first.Role is LineRole.Heading or LineRole.Plain)
        {
            _heading = _headings.Read(text[..AsciiText.EndOfLine(text, 0)]);
        }

        int start = Math.Min(_heading.End, text.Length);
        _record = null;
        if (InlineRecord.MayBe(text[start..]))
        {
            _record = _inline.Load(_colourless.Slice(start, AsciiText.EndOfLine(text, start) - start));
        }
    }

    /// <summary>The text of an earlier entry. It leaves the current one alone.</summary>
    public ReadOnlySpan<byte> TextOf(ByteRange lines) =>
        _envelopes.Unwrap(Colours.Without(lines, new TextBuffer()).Text, _example.Clear()).Kind == EnvelopeKind.None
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

        if (_isCrash)
        {
            entry.Level = Level.Fatal;
        }
        else if (entry.Level == Level.None && _envelope.Kind != EnvelopeKind.None)
        {
            entry.Level = _envelope.Level;
        }
    }

    [MethodImpl(Hot.Inline)]
    public long TimeBy(TimeFinder times) =>
        times.OfEntry(_envelope.Kind == EnvelopeKind.None ? default : _envelope.Stamp, _record, _heading.Stamp, _colourless.Text);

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

    [MethodImpl(Hot.Path)]
    private ByteRange Unwrap(ByteRange lines, in Envelope only)
    {
        if (only.Kind is EnvelopeKind.None or EnvelopeKind.CmTrace)
        {
            _written = Colours.Without(lines, _wrapped);
            _envelope = _envelopes.Unwrap(_written.Text, _unwrapped.Clear());
        }
        else
        {
            _written = lines;
            _envelope = only;
            _envelope.AppendContent(_unwrapped.Clear(), lines.Text);
        }

        return _unwrapped.Range;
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
