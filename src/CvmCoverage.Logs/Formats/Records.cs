using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Formats;

/// <summary>Where a record lies in its block.</summary>
internal readonly record struct RecordPlace(int Start, int Length);

/// <summary>
/// Records, one after another: those of a block, or the objects of a pipeline. <see cref="Read"/> only finds the next
/// one. Looking at it starts with <see cref="Parse"/>, a second step, which Fast mode seldom takes. Then
/// <see cref="Values"/> has what the user's names mean in it, and <see cref="Facts"/> what the rules make of it.
/// </summary>
internal abstract class Records
{
    protected Records(PropertyLedger wanted, Origin origin)
    {
        Origin = origin;
        Values = new RecordValues(this, wanted);
        Facts = new RecordFacts(this, wanted.TimePosition);
    }

    public Origin Origin { get; }

    public RecordValues Values { get; }

    public RecordFacts Facts { get; }

    /// <summary>The records are whole lines, and <see cref="TextAt"/> gives their texts again.</summary>
    public bool AreLines { get; protected init; }

    /// <summary>The current record's place. Those of a pipeline need none.</summary>
    public RecordPlace Place { get; protected set; }

    /// <summary>The parsed record's own fields. A line has none.</summary>
    public IFields? Fields { get; protected set; }

    public bool IsEvent { get; protected set; }

    /// <summary>The last call of <see cref="Parse"/> gave true.</summary>
    public bool IsWellFormed { get; private set; }

    /// <summary>A record with no time of its own takes that of the one before it.</summary>
    public virtual bool HandsTimeOn => Fields is null;

    /// <summary>
    /// How the first version of the entry rules may have joined the parsed record with those around it.
    /// </summary>
    public virtual Ties Ties => Ties.None;

    /// <summary>All of the parsed record, as valid UTF-8.</summary>
    public abstract ByteRange Text { get; }

    public abstract bool Read();

    /// <summary>Moves past some records without looking at them, at most this many, and returns how many.</summary>
    public virtual long Skip(long count) => 0;

    /// <summary>Moves past records that surely lack this text, and returns how many.</summary>
    public virtual long SkipWithout(Literal text) => 0;

    /// <summary>Makes the current record ready to be looked at. It is false for a malformed one.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Parse()
    {
        Values.Forget();
        Facts.Forget();
        return IsWellFormed = TryParse();
    }

    /// <summary>The parsed record: a string, or a list of named values, which may be such lists or arrays.</summary>
    public virtual object? ToObject() => Fields is null ? Encoding.UTF8.GetString(Text.Text) : Fields.ToObject();

    /// <summary>The record as its file has it.</summary>
    public virtual ReadOnlySpan<byte> TextAt(RecordPlace place) => default;

    public virtual string ExampleAt(RecordPlace place) => Parts.Cut(TextAt(place));

    /// <summary>A record's file, and the number of its first line, as far as they mean anything.</summary>
    public virtual (string? Path, long? LineNumber) SourceAt(RecordPlace place) => (Origin.Path, null);

    /// <summary>One record, ready to be read again by the first version of the entry rules.</summary>
    public abstract Records AsVersion1(RecordPlace place, Ties ties);

    /// <summary>Gives a record's example at any later time. Null unless that is dear to make.</summary>
    public virtual Func<string>? LateExample() => null;

    /// <summary>Its class when no property is named.</summary>
    protected internal virtual ReadOnlySpan<byte> WholeClass() => Text.Text;

    protected internal virtual void Describe(Entry entry) => entry.Load(Text, Fields, IsEvent);

    /// <summary>The time that the record has when no property is named for it.</summary>
    [MethodImpl(Hot.Path)]
    protected internal virtual long OwnTime()
    {
        if (Fields is null)
        {
            return Facts.Times.OfLine(Text);
        }

        return Facts.Times.TryOfFields(Fields, out long time) ? time : Facts.Times.OfRow(Text.Text);
    }

    /// <summary>What to add to the error for a name that no record has, after a space.</summary>
    protected internal virtual string AdviceOn(FieldName missing) => Fields is null && !Facts.AreEntries
        ? " The items are plain text: select a part of each with -Pattern, or use -Entry."
        : "";

    protected virtual bool TryParse() => true;
}
