using CvmCoverage.Classes;
using CvmCoverage.Classes.Templates;
using CvmCoverage.Reading;
using CvmCoverage.Text;

namespace CvmCoverage.Feeding;

/// <summary>
/// Carries the text of one command's records through the text selectors into an estimator. It belongs to one thread,
/// which holds <see cref="Gate"/> around every call but <see cref="AddAll"/>.
/// </summary>
internal sealed class ItemFeed(CoverageEstimator estimator, TextSelectors selectors) : IItemText
{
    // How long a file may keep other threads from the estimator.
    private const int RecordsPerTurn = 4096;

    // Words are sampled one by one even in Fast mode: those of one line are not a uniform sample of all the words.
    private readonly bool _samplesRecords = estimator.Mode == CoverageMode.Fast && !selectors.Word;
    private readonly Template? _template = selectors.Template ? new Template() : null;
    private readonly ClassHasher _hasher = new(estimator.CaseSensitive);
    private readonly long[] _skipped = new long[(int)SkipReason.Failed + 1];
    private readonly TextBuffer _text = new();
    private Action? _report;
    private long _reportEvery;
    private long _nextReport = long.MaxValue;

    public object Gate => estimator.Gate;

    /// <summary>The items that this feed has added.</summary>
    public long Added { get; private set; }

    public long SkippedFor(SkipReason reason) => _skipped[(int)reason];

    public long Skipped => _skipped.Sum();

    /// <summary>Nothing that this feed has seen was an item.</summary>
    public bool HasOnlySkipped => Added == (_samplesRecords ? Skipped : 0);

    /// <summary>The records that may go by unseen, before one is admitted or a report is due.</summary>
    private long Passable => _samplesRecords ? Math.Min(estimator.State.Sampler.Gap, _nextReport - Added) : 0;

    public string Name() => Parts.Name(_text.Text);

    public string Example() => Name();

    public void ReportEvery(long items, Action report) => (_report, _reportEvery, _nextReport) = (report, items, items);

    /// <summary>Counts the next record and returns true, if nobody needs to look at it.</summary>
    public bool TryPass()
    {
        bool passes = Passable > 0;
        if (passes)
        {
            Pass(1);
        }

        return passes;
    }

    public void AddAll(RecordReader reader)
    {
        for (bool hasMore = true; hasMore;)
        {
            lock (Gate)
            {
                hasMore = AddSome(reader);
            }
        }
    }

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
            AddItem(_template is null ? text : _template.Mask(text));
        }
    }

    public void Skip(SkipReason reason)
    {
        _skipped[(int)reason]++;
        if (_samplesRecords)
        {
            estimator.State.PassEmpty();
            Count(1);
        }
        else
        {
            estimator.State.SkippedCount++;
        }
    }

    private bool AddSome(RecordReader reader)
    {
        for (int turn = 0; turn < RecordsPerTurn; turn++)
        {
            if (Passable is var passable and > 0)
            {
                return PassOver(reader, Math.Min(passable, RecordsPerTurn));
            }

            if (!reader.Read())
            {
                return false;
            }

            if (reader.TryDecode(out ReadOnlySpan<byte> text))
            {
                Add(text);
            }
            else
            {
                Skip(SkipReason.Failed);
            }
        }

        return true;
    }

    private bool PassOver(RecordReader reader, long records)
    {
        long passed = reader.Skip(records);
        Pass(passed);
        return passed == records;
    }

    private void Pass(long records)
    {
        estimator.State.Pass(records);
        Count(records);
    }

    private void AddWords(ReadOnlySpan<byte> text)
    {
        long before = Added;
        int at = 0;
        for (ReadOnlySpan<byte> word; !(word = Words.Next(text, ref at)).IsEmpty;)
        {
            if (estimator.Mode == CoverageMode.Fast && estimator.State.Sampler.Gap > 0)
            {
                Pass(1);
            }
            else
            {
                AddItem(word);
            }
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
            _text.Clear().Append(text);
            estimator.State.Add(classId, this);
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
