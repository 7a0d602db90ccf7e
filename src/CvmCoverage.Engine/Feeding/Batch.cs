using System.Runtime.CompilerServices;
using CvmCoverage.Classes;
using CvmCoverage.Platform;
using CvmCoverage.Reading;
using CvmCoverage.Text;

namespace CvmCoverage.Feeding;

/// <summary>What became of some records, in order: a class id for each item, or the reason why there is none.</summary>
internal sealed class Batch : IItemText
{
    private readonly TextBuffer _texts = new();
    private Entry[] _entries = new Entry[16];
    private bool _copiesTexts;
    private int _current = -1;

    /// <summary>Where the items came from. It must keep its block until the batch has been taken.</summary>
    public Records Records { get; private set; } = null!;

    /// <summary>How the first item's class was made.</summary>
    public ClassRecipe? Recipe { get; set; }

    public int Count { get; private set; }

    public ulong ClassId => _entries[_current].ClassId;

    public SkipReason Skipped => _entries[_current].Skipped;

    public bool IsOwnName => !_copiesTexts && Utf8Text.Trim(RecordText).Length == RecordText.Length;

    private ReadOnlySpan<byte> RecordText => Records.TextAt(_entries[_current].Place);

    /// <param name="records">The records.</param>
    /// <param name="copiesTexts">False where a class's text is its record's, which can be had again.</param>
    public void Open(Records records, bool copiesTexts)
    {
        Recipe = records == Records ? Recipe : null;
        (Records, _copiesTexts) = (records, copiesTexts);
        Clear();
    }

    public void Clear() => (Count, _current, _texts.Length) = (0, -1, 0);

    [MethodImpl(Hot.Inline)]
    public void Add(ulong classId, ReadOnlySpan<byte> text)
    {
        if (_copiesTexts)
        {
            _texts.Append(text);
        }

        Append(classId, SkipReason.None);
    }

    public void Skip(SkipReason reason) => Append(0, reason);

    [MethodImpl(Hot.Inline)]
    public bool MoveNext() => _current + 1 < Count && ++_current >= 0;

    public string Name() => Parts.Name(_copiesTexts
        ? _texts.Text[(_current == 0 ? 0 : _entries[_current - 1].TextEnd).._entries[_current].TextEnd]
        : RecordText);

    public string Example() => Records.ExampleAt(_entries[_current].Place);

    [MethodImpl(Hot.Inline)]
    private void Append(ulong classId, SkipReason skipped)
    {
        if (Count == _entries.Length)
        {
            Array.Resize(ref _entries, 2 * Count);
        }

        _entries[Count++] = new Entry(classId, Records.Place, _texts.Length, skipped);
    }

    private readonly record struct Entry(ulong ClassId, RecordPlace Place, int TextEnd, SkipReason Skipped);
}
