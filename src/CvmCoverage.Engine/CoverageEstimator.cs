using CvmCoverage.Sampling;
using CvmCoverage.Statistics;
using CvmCoverage.Storage;
using CvmCoverage.Text;

namespace CvmCoverage;

/// <summary>All that is remembered of a stream. Threads may share one, and reading it never changes it.</summary>
public sealed class CoverageEstimator
{
    internal const int SmallestBuffer = 2;
    internal const int LargestBuffer = 10_000_000;

    /// <summary>The most items, and the most skipped ones. It leaves room to add two counts.</summary>
    internal const long LargestCount = long.MaxValue / 2;

    private long _itemCount;
    private long _skippedCount;

    internal CoverageEstimator(int bufferSize, long seed, bool caseSensitive, CoverageMode mode = CoverageMode.Standard)
        : this(
            new Sampler(bufferSize, seed),
            mode >= CoverageMode.Standard ? new ClassTable() : null,
            mode >= CoverageMode.Precise ? new CountSketch() : null,
            caseSensitive,
            seeds: [seed],
            itemCount: 0,
            skippedCount: 0)
    {
    }

    internal CoverageEstimator(Sampler sampler, ClassTable? table, CountSketch? sketch, bool caseSensitive, long[] seeds, long itemCount, long skippedCount)
    {
        (Sampler, Table, Sketch) = (sampler, table, sketch);
        (CaseSensitive, Seeds) = (caseSensitive, seeds);
        (_itemCount, _skippedCount) = (itemCount, skippedCount);
    }

    /// <summary>The estimator always holds fewer items than this.</summary>
    public int BufferSize => Sampler.Capacity;

    /// <summary>After a merge, the seed of the first estimator in it.</summary>
    public long Seed => Seeds[0];

    public bool CaseSensitive { get; }

    public CoverageMode Mode => Sketch is not null ? CoverageMode.Precise : Table is not null ? CoverageMode.Standard : CoverageMode.Fast;

    /// <summary>The items added so far, without the skipped. In Fast mode, the records read.</summary>
    public long ItemCount => Volatile.Read(ref _itemCount);

    /// <summary>Null in Fast mode, which does not look at most records.</summary>
    public long? SkippedCount => Mode == CoverageMode.Fast ? null : Volatile.Read(ref _skippedCount);

    public long SampleSize => Sampler.Buffer.Count;

    /// <summary>
    /// The bytes that a saved file would hold. Remoting carries an estimator in this property. It must be a real one,
    /// because the client of an SSH session ignores a module's type file.
    /// </summary>
    public byte[] SavedForm => FileFormat.ToBytes(this);

    /// <summary>The seeds of all the estimators that went into this one, each once.</summary>
    internal long[] Seeds { get; }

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
        : new StreamCounts(new Frequencies(Table.Held.Select(held => held.Count)), Table.Round, _itemCount);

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
