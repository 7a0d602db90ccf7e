using CvmCoverage.Reading;
using CvmCoverage.Text;

namespace CvmCoverage.Input;

/// <summary>The objects of a pipeline, as each arrives.</summary>
internal sealed class PipedRecords(ICaller caller, ObjectSelector selector) : ObjectRecords(caller, selector)
{
    private readonly ObjectSelector _selector = selector;
    private object? _item;
    private bool _isUnread;

    public PipedRecords Holding(object? item)
    {
        (_item, _isUnread) = (item, true);
        return this;
    }

    public override bool Read() => _isUnread;

    public override void Finish() => _isUnread = false;

    public override bool TryDecode(out ReadOnlySpan<byte> text) => TrySelect(_item, record: null, out text);

    public override object? ToObject() => _item;

    public override string ExampleAt(RecordPlace place) => Parts.Cut(Examples.Of(_item) ?? _selector.LastText);
}
