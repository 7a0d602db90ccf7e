using System.Runtime.CompilerServices;

namespace CvmCoverage.Feeding;

/// <summary>What a record has besides its class.</summary>
/// <param name="GroupEnd">Where the text of its group ends among the batch's.</param>
internal record struct Marks(ItemMarks Item, GroupKey Group, int GroupStart, int GroupEnd);

/// <summary>What became of some records, in order: a class id for each item, or the reason why there is none.</summary>
internal sealed class Batch(Classifier? maker = null) : IMarkedText
{
    private readonly TextBuffer _texts = new();
    private Outcome[] _outcomes = new Outcome[16];
    private Marks[] _marks = [];
    private Marks _next;
    private bool _copiesTexts;
    private int _current = -1;
    private OlderReading? _older;

    /// <summary>Where the items came from. It must keep its block until the batch has been taken.</summary>
    public Records Records { get; private set; } = null!;

    /// <summary>How the first item's class was made.</summary>
    public ClassRecipe? Recipe { get; set; }

    /// <summary>Set by a sink that keeps one class in many estimators.</summary>
    public SharedNames? Names { get; set; }

    public int Count { get; private set; }

    public bool HasMarks { get; private set; }

    public TextBuffer Groups { get; } = new();

    public ulong ClassId => _outcomes[_current].ClassId;

    public SkipReason Skipped => _outcomes[_current].Skipped;

    /// <summary>How many records in a row were skipped for that reason.</summary>
    public long SkippedCount => (long)_outcomes[_current].ClassId;

    public Ties Ties => HasMarks ? Marks.Item.Ties : Ties.None;

    /// <summary>Only if <see cref="HasMarks"/>.</summary>
    public ref readonly Marks Marks => ref _marks[_current];

    public bool IsOwnName => !_copiesTexts && Utf8Text.Trim(RecordText).Length == RecordText.Length;

    public ReadOnlySpan<byte> ClassText => _copiesTexts
        ? _texts.Text[(_current == 0 ? 0 : _outcomes[_current - 1].TextEnd).._outcomes[_current].TextEnd]
        : RecordText;

    private ReadOnlySpan<byte> RecordText => Records.TextAt(_outcomes[_current].Place);

    /// <param name="records">The records.</param>
    /// <param name="copiesTexts">False where a class's text is its record's, which can be had again.</param>
    public void Open(Records records, bool copiesTexts)
    {
        if (records != Records)
        {
            Recipe = null;
        }

        Records = records;
        _copiesTexts = copiesTexts;
        HasMarks = false;
        Groups.Length = 0;
        Clear();
    }

    public void Clear()
    {
        Count = 0;
        _current = -1;
        _texts.Length = 0;
    }

    /// <summary>Gives these to all that is added until the next call.</summary>
    [MethodImpl(Hot.Inline)]
    public void Mark(in ItemMarks marks, Grouper? grouper)
    {
        if (Count == 0)
        {
            Groups.Clear();
        }

        int start = Groups.Length;
        _next = new Marks(marks, grouper?.KeyOf(Records, Groups) ?? default, start, Groups.Length);
        HasMarks = true;
    }

    [MethodImpl(Hot.Inline)]
    public void Add(ulong classId, ReadOnlySpan<byte> text)
    {
        if (_copiesTexts)
        {
            _texts.Append(text);
        }

        Append(classId, SkipReason.None);
    }

    [MethodImpl(Hot.Path)]
    public void Skip(SkipReason reason, long count = 1)
    {
        if (reason >= SkipReason.Unwanted && Count > 0 && _outcomes[Count - 1].Skipped == reason)
        {
            _outcomes[Count - 1].ClassId += (ulong)count;
        }
        else if (count > 0)
        {
            Append((ulong)count, reason);
        }
    }

    [MethodImpl(Hot.Inline)]
    public bool MoveNext() => _current + 1 < Count && ++_current >= 0;

    public void Rewind() => _current = -1;

    /// <summary>Adds the item at which it stands.</summary>
    [MethodImpl(Hot.Inline)]
    public void AddTo(EstimatorState state)
    {
        state.Add(ClassId, this);
        if (HasMarks)
        {
            state.Mark(ClassId, Marks.Item, this);
        }
    }

    public string Name() => Names is null ? Parts.Name(ClassText) : Names.Of(ClassId, ClassText);

    public OlderNames Older() =>
        (_older ??= new OlderReading(maker!))
            .NamesOf(Records.AsVersion1(_outcomes[_current].Place, Ties), ClassId, Ties);

    public Func<string>? LateExample() => Records.LateExample();

    public string Example() => Records.ExampleAt(_outcomes[_current].Place);

    public (string? Path, long? LineNumber) Source() => Records.SourceAt(_outcomes[_current].Place);

    [MethodImpl(Hot.Inline)]
    private void Append(ulong classId, SkipReason skipped)
    {
        if (Count == _outcomes.Length)
        {
            Array.Resize(ref _outcomes, 2 * Count);
        }

        if (HasMarks)
        {
            if (Count >= _marks.Length)
            {
                Array.Resize(ref _marks, _outcomes.Length);
            }

            _marks[Count] = _next;
        }

        _outcomes[Count++] = new Outcome(classId, Records.Place, _texts.Length, skipped);
    }

    private record struct Outcome(ulong ClassId, RecordPlace Place, int TextEnd, SkipReason Skipped);
}
