using CvmCoverage.Classes;

namespace CvmCoverage.Feeding;

/// <summary>
/// Carries the text of one command's records through the text selectors into an estimator. It belongs to one thread,
/// which holds <see cref="Gate"/> around every call.
/// </summary>
internal sealed class ItemFeed(CoverageEstimator estimator, TextSelectors selectors)
{
    private readonly ClassHasher _hasher = new(estimator.CaseSensitive);
    private readonly long[] _skipped = new long[(int)SkipReason.Failed + 1];
    private Action? _report;
    private long _reportEvery;
    private long _nextReport = long.MaxValue;

    public object Gate => estimator.Gate;

    /// <summary>The items that this feed has added.</summary>
    public long Added { get; private set; }

    public long SkippedFor(SkipReason reason) => _skipped[(int)reason];

    public long Skipped => _skipped.Sum();

    public void ReportEvery(long items, Action report) => (_report, _reportEvery, _nextReport) = (report, items, items);

    public void Add(ReadOnlySpan<byte> text)
    {
        if (selectors.Pattern is { } pattern && !pattern.TrySelect(text, out text))
        {
            Skip(SkipReason.NoMatch);
        }
        else if (selectors.Word)
        {
            AddWords(text);
        }
        else
        {
            AddItem(text);
        }
    }

    public void Skip(SkipReason reason)
    {
        _skipped[(int)reason]++;
        estimator.Skip();
    }

    private void AddWords(ReadOnlySpan<byte> text)
    {
        long before = Added;
        int at = 0;
        for (ReadOnlySpan<byte> word; !(word = Words.Next(text, ref at)).IsEmpty;)
        {
            AddItem(word);
        }

        if (Added == before)
        {
            Skip(SkipReason.NoWord);
        }
    }

    private void AddItem(ReadOnlySpan<byte> text)
    {
        if (_hasher.TryHash(text, out ulong classId))
        {
            estimator.Add(classId, text);
            Count(1);
        }
        else
        {
            Skip(SkipReason.Blank);
        }
    }

    private void Count(long items)
    {
        Added += items;
        if (Added == _nextReport)
        {
            _nextReport += _reportEvery;
            _report?.Invoke();
        }
    }
}
