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
        : base(new PropertyLedger([]))
    {
        var selectors = new TextSelectors();
        _road = new Road(selectors, new ItemFeed(estimator, selectors, warn: _ => { }), new StopSignal());
    }

    public override ByteRange Text
    {
        get
        {
            _utf8.Clear().Append(_text);
            return _utf8.Range;
        }
    }

    public void Add(string text)
    {
        (_text, _isUnread) = (text, true);
        _road.Carry(this);
    }

    public override bool Read()
    {
        (bool isUnread, _isUnread) = (_isUnread, false);
        return isUnread;
    }

    public override string ExampleAt(RecordPlace place) => Parts.Cut(_text);
}
