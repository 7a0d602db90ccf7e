using CvmCoverage.Platform;
using CvmCoverage.Reading;
using CvmCoverage.Text;

namespace CvmCoverage.Feeding;

/// <summary>Takes single strings down the road, for callers of the public engine.</summary>
internal sealed class TextFeed : Records
{
    private readonly TextBuffer _utf8 = new();
    private readonly Road _road;
    private string _text = "";
    private bool _isUnread;

    public TextFeed(CoverageEstimator estimator)
    {
        var selectors = new TextSelectors();
        _road = new Road(selectors, new ItemFeed(estimator, selectors, warn: _ => { }), new StopSignal());
        IsStepwise = true;
    }

    public void Add(string text)
    {
        (_text, _isUnread) = (text, true);
        _road.Carry(this);
    }

    public override bool Read() => _isUnread;

    public override void Finish() => _isUnread = false;

    public override bool TryDecode(out ReadOnlySpan<byte> text)
    {
        _utf8.Clear().Append(_text);
        text = _utf8.Text;
        return true;
    }

    public override object ToObject() => _text;

    public override string ExampleAt(RecordPlace place) => Parts.Cut(_text);
}
