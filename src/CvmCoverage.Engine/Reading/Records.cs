using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>Where a record lies in its block.</summary>
internal readonly record struct RecordPlace(int Start, int Length);

/// <summary>
/// Records, one after another: those of a block, or the objects of a pipeline. <see cref="Read"/> only finds the next
/// one. Looking at it is a second step, which Fast mode seldom takes.
/// </summary>
internal abstract class Records
{
    /// <summary>What makes up a record's text, by position: a name, or null for a script block.</summary>
    public IReadOnlyList<string?> Properties { get; protected set; } = [];

    /// <summary>The current record's place. Stepwise records need none.</summary>
    public RecordPlace Place { get; protected set; }

    /// <summary>The records are whole lines, and <see cref="TextAt"/> gives their texts again.</summary>
    public bool AreLines { get; protected init; }

    /// <summary>Each record must be counted and finished before the next is read, on the caller's thread.</summary>
    public bool IsStepwise { get; protected init; }

    public abstract bool Read();

    /// <summary>Moves past some records without looking at them, at most this many, and returns how many.</summary>
    public virtual long Skip(long count) => 0;

    /// <summary>Gives the current record's text, which is valid until the next call, or false if it has none.</summary>
    public abstract bool TryDecode(out ReadOnlySpan<byte> text);

    /// <summary>The decoded record: a string, or a list of named values, which may be such lists or arrays.</summary>
    public abstract object? ToObject();

    /// <summary>The record as its file has it.</summary>
    public virtual ReadOnlySpan<byte> TextAt(RecordPlace place) => default;

    public virtual string ExampleAt(RecordPlace place) => Parts.Cut(TextAt(place));

    /// <summary>The current record has been counted.</summary>
    public virtual void Finish()
    {
    }
}
