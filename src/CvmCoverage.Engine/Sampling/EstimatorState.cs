using System.Runtime.CompilerServices;

namespace CvmCoverage.Sampling;

/// <summary>All that is remembered of a stream. It belongs to one thread at a time; a copy is a snapshot.</summary>
internal sealed class EstimatorState(Sampler sampler, bool caseSensitive, long[] seeds)
{
    public const int SmallestBuffer = 2;
    public const int LargestBuffer = 10_000_000;

    public const int MostFiles = 9;

    /// <summary>The most items, and the most skipped ones. It leaves room to add two counts.</summary>
    public const long LargestCount = long.MaxValue / 2;

    public EstimatorState(
        int bufferSize,
        long seed,
        bool caseSensitive,
        CoverageMode mode = CoverageMode.Standard,
        int classLimit = ClassList.UsualLimit)
        : this(new Sampler(bufferSize, seed), caseSensitive, [seed])
    {
        Table = mode >= CoverageMode.Standard ? new ClassTable() : null;
        List = mode >= CoverageMode.Standard ? new ClassList(classLimit) : null;
        Sketch = mode >= CoverageMode.Precise ? new CountSketch() : null;
    }

    public Sampler Sampler { get; } = sampler;

    public ClassTable? Table { get; init; }

    public ClassList? List { get; init; }

    public CountSketch? Sketch { get; init; }

    public bool CaseSensitive { get; } = caseSensitive;

    /// <summary>The seeds of all the estimators that went into this one, each once.</summary>
    public long[] Seeds { get; } = seeds;

    /// <summary>The ways in which its classes were made: one, unless a warning was ignored.</summary>
    public ClassRecipe[] Recipes { get; set; } = [];

    /// <summary>The first few files that its items came from, for a report. They are never saved.</summary>
    public string[] Files { get; set; } = [];

    /// <summary>The version of the entry rules that it goes on with, or 0 if it may have any.</summary>
    public int EntryVersion => Recipes.Select(recipe => recipe.RulesInUse).DefaultIfEmpty().Max();

    public long ItemCount { get; set; }

    public long SkippedCount { get; set; }

    /// <summary>The records that were not chosen.</summary>
    public long ExcludedCount { get; set; }

    /// <summary>The values that its items have in common, if it is a group's.</summary>
    public string? Group { get; set; }

    /// <summary>When its interval starts, as ticks in UTC, or <see cref="Instant.None"/>.</summary>
    public long Start { get; set; }

    /// <summary>How long that interval is, for a report. It is never saved.</summary>
    public long Interval { get; set; }

    public long SampleSize => Sampler.Buffer.Count;

    public CoverageMode Mode => (Table, Sketch) switch
    {
        (null, _) => CoverageMode.Fast,
        (_, null) => CoverageMode.Standard,
        _ => CoverageMode.Precise,
    };

    /// <summary>The share of the stream that is in the sample: 1 − q.</summary>
    public double SampledShare => Mode == CoverageMode.Fast ? Sampler.Rate : (double)SampleSize / ItemCount;

    public EstimatorState Copy(int? classLimit = null) => new(Sampler.Copy(), CaseSensitive, Seeds)
    {
        Table = Table?.Copy(),
        List = List?.Copy(classLimit),
        Sketch = Sketch is null ? null : new CountSketch().Absorb(Sketch),
        Recipes = Recipes,
        Files = Files,
        ItemCount = ItemCount,
        SkippedCount = SkippedCount,
        ExcludedCount = ExcludedCount,
        Group = Group,
        Start = Start,
        Interval = Interval,
    };

    [MethodImpl(Hot.Inline)]
    public void Add(ulong classId, IItemText text)
    {
        ItemCount++;
        Table?.Add(classId, 1);
        Sketch?.Add(classId);
        List?.Add(classId, text, ItemCount);
        if (Sampler.Gap > 0)
        {
            Sampler.Pass(1);
        }
        else
        {
            Sampler.Admit(classId, Sampler.Buffer.Find(classId)?.Name ?? text.Name());
        }
    }

    /// <summary>Notes the marks of the item that was just added, if it has any.</summary>
    [MethodImpl(Hot.Inline)]
    public void Mark(ulong classId, in ItemMarks marks, IMarkedText text)
    {
        if (marks.Ties != Ties.None || marks.Time != Instant.None || marks.Level != Level.None)
        {
            List?.Mark(classId, marks, text);
        }
    }

    public static string[] UniteFiles(string[] known, IEnumerable<string> more) =>
        [.. known.Union(more).Take(MostFiles)];

    /// <summary>Counts records that nobody looked at, at most the sampler's gap of them.</summary>
    public void Pass(long records)
    {
        ItemCount += records;
        Sampler.Pass(records);
    }

    /// <summary>Counts a record that was looked at and holds no item, where records are what is sampled.</summary>
    public void PassEmpty()
    {
        ItemCount++;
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
