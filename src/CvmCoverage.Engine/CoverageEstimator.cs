using CvmCoverage.Classes;
using CvmCoverage.Sampling;
using CvmCoverage.Statistics;

namespace CvmCoverage;

/// <summary>All that is remembered of a stream. Threads may share one, and reading it never changes it.</summary>
public sealed class CoverageEstimator
{
    internal const int SmallestBuffer = 2;
    internal const int LargestBuffer = 10_000_000;

    private long _itemCount;
    private long _skippedCount;

    internal CoverageEstimator(int bufferSize, long seed, bool caseSensitive, CoverageMode mode = CoverageMode.Standard)
    {
        Sampler = new Sampler(bufferSize, seed);
        Seed = seed;
        CaseSensitive = caseSensitive;
        Table = mode >= CoverageMode.Standard ? new ClassTable() : null;
        Sketch = mode >= CoverageMode.Precise ? new CountSketch() : null;
    }

    /// <summary>The estimator always holds fewer items than this.</summary>
    public int BufferSize => Sampler.Capacity;

    public long Seed { get; }

    public bool CaseSensitive { get; }

    public CoverageMode Mode => Sketch is not null ? CoverageMode.Precise : Table is not null ? CoverageMode.Standard : CoverageMode.Fast;

    /// <summary>The items added so far, without the skipped. In Fast mode, the records read.</summary>
    public long ItemCount => Volatile.Read(ref _itemCount);

    /// <summary>Null in Fast mode, which does not look at most records.</summary>
    public long? SkippedCount => Mode == CoverageMode.Fast ? null : Volatile.Read(ref _skippedCount);

    public long SampleSize => Sampler.Buffer.Count;

    /// <summary>Whoever uses the internal members below holds this lock.</summary>
    internal object Gate { get; } = new();

    internal Sampler Sampler { get; }

    internal ClassTable? Table { get; }

    internal CountSketch? Sketch { get; }

    /// <summary>The share of the stream that is in the sample: 1 − q.</summary>
    internal double SampledShare => Mode == CoverageMode.Fast ? Sampler.Rate : (double)SampleSize / _itemCount;

    internal Frequencies SampleFrequencies() => new(Sampler.Buffer.Classes().Select(sampled => (long)sampled.Count));

    /// <summary>From the sample while that is the whole stream, and then from the class table. Null in Fast mode.</summary>
    internal StreamCounts? StreamCounts() => Table is null ? null
        : Sampler.Round == 0 ? new StreamCounts(SampleFrequencies(), round: 0, _itemCount)
        : new StreamCounts(new Frequencies(Table.Classes().Select(held => held.Count)), Table.Round, _itemCount);

    internal void Add(ulong classId, ReadOnlySpan<byte> text)
    {
        _itemCount++;
        Table?.Add(classId, 1);
        Sketch?.Add(classId);
        if (Sampler.Gap > 0)
        {
            Sampler.Pass(1);
        }
        else
        {
            Sampler.Admit(classId, Sampler.Buffer.Find(classId)?.Name ?? Parts.Name(text));
        }
    }

    internal void Skip() => _skippedCount++;

    /// <summary>Fast mode: counts records that nobody looked at, at most the sampler's gap of them.</summary>
    internal void Pass(long records)
    {
        _itemCount += records;
        Sampler.Pass(records);
    }

    /// <summary>Fast mode: counts a record that was looked at and holds no item.</summary>
    internal void PassEmpty()
    {
        _itemCount++;
        if (Sampler.Gap > 0)
        {
            Sampler.Pass(1);
        }
        else
        {
            Sampler.AdmitNothing();
        }
    }
}
