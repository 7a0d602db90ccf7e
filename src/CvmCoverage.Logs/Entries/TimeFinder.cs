using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Finds the time of one record after another.</summary>
internal sealed class TimeFinder(Clock clock)
{
    private readonly TextBuffer _value = new();
    private readonly TextBuffer _plain = new();
    private InlineRecord? _inline;

    public Clock Clock => clock;

    /// <summary>The time of the last line that had one, which the lines below it take.</summary>
    public long Last { get; private set; }

    /// <summary>Some line has had a time since <see cref="Begin"/>.</summary>
    public bool HasOwn { get; private set; }

    /// <summary>Some line has taken the time that <see cref="Begin"/> was given.</summary>
    public bool HasInherited { get; private set; }

    public void Begin(long last)
    {
        Last = last;
        HasOwn = false;
        HasInherited = false;
    }

    public Level LevelOf(IFields fields) =>
        fields.TryAppend(_value.Clear(), FieldRole.Level) ? Levels.OfValue(_value.Text, isEvent: true) : Level.None;

    [MethodImpl(Hot.Path)]
    public long OfField(Records records, int position)
    {
        records.AppendFields(_value.Clear(), position, count: 1);
        return Parts.FirstLength(_value.Text) == _value.Length ? clock.OfValue(_value.Text) : Instant.None;
    }

    /// <summary>A table with no column of a usual name may still start with a time.</summary>
    [MethodImpl(Hot.Path)]
    public long OfRecord(IFields fields, Records records) =>
        TryOfFields(fields, out long time)
            ? time
            : clock.Of(HeadingReader.TimeOf(records.Text.Text), records.Text.Text);

    [MethodImpl(Hot.Path)]
    public bool TryOfFields(IFields fields, out long time)
    {
        bool hasTime = fields.TryAppend(_value.Clear(), FieldRole.Time);
        Stamp stamp = StampReader.OfValue(_value.Text);
        if (stamp.Kind is StampKind.None or StampKind.NoDate && fields.TryAppend(_value.Clear(), FieldRole.Date))
        {
            _value.Append(hasTime ? " "u8 : ""u8);
            fields.TryAppend(_value, FieldRole.Time);
            hasTime = true;
            stamp = StampReader.OfValue(_value.Text);
        }
        else if (!stamp.Exists)
        {
            fields.TryAppend(_value.Clear(), FieldRole.Time);
        }

        time = clock.Of(stamp, _value.Text);
        return hasTime;
    }

    /// <summary>The time of a line's envelope, fields or heading, or else that of the line above.</summary>
    [MethodImpl(Hot.Path)]
    public long OfLine(ByteRange line)
    {
        line = Colours.Without(line, _plain);
        Envelope envelope = EnvelopeReader.Read(line.Text, mayBeCompose: true);
        if (envelope.Kind == EnvelopeKind.CmTrace)
        {
            CmTrace.Close(line.Text, ref envelope);
        }

        if (envelope.Stamp.Exists)
        {
            return Keep(clock.Of(envelope.Stamp, line.Text));
        }

        line = line.Slice(envelope.Start, envelope.End - envelope.Start);
        if (InlineRecord.MayBe(line.Text) && (_inline ??= new InlineRecord()).Load(line) is { } fields)
        {
            return TryOfFields(fields, out long own) ? Keep(own) : Instant.None;
        }

        // The directives of a W3C log, which come down a pipe as lines.
        clock.IsUtc |= line.Text.At(0) == '#' && line.Text.StartsWith("#Fields: date time"u8);
        return AsciiText.IsBlank(line.Text.At(0)) ? Inherit() : OfHeading(HeadingReader.TimeOf(line.Text), line.Text);
    }

    /// <summary>The time of a heading, or with none, that of the line above.</summary>
    [MethodImpl(Hot.Inline)]
    public long OfHeading(in Stamp stamp, ReadOnlySpan<byte> line) =>
        clock.Of(stamp, line) is var time && (time != Instant.None || stamp.Exists) ? Keep(time) : Inherit();

    [MethodImpl(Hot.Inline)]
    public long Keep(long time)
    {
        HasOwn = true;
        return Last = time;
    }

    private long Inherit()
    {
        HasInherited |= !HasOwn;
        return Last;
    }
}
