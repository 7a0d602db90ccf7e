using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>Events, whether their XML is binary or text.</summary>
internal abstract class EventReader : RecordReader
{
    private readonly TextBuffer _scratch = new();
    private readonly TextBuffer _text = new();

    protected EventReader(PropertyLedger wanted, Origin origin)
        : base(wanted, origin)
    {
        Fields = Event;
        IsEvent = true;
    }

    public override ByteRange Text
    {
        get
        {
            _text.Clear().Append(Event.Describe());
            return _text.Range;
        }
    }

    protected EventFields Event { get; } = new();

    public override string ExampleAt(RecordPlace place) => TryLoad(place) ? Parts.Cut(Event.Describe()) : "";

    protected abstract bool TryLoad(RecordPlace place);

    [MethodImpl(Hot.Path)]
    protected internal override long OwnTime() => Event.Time(_scratch, Facts.Times.Clock, Origin.Rules.Stamps);

    protected internal override string AdviceOn(FieldName missing) => EventFields.AdviceOn(missing);
}
