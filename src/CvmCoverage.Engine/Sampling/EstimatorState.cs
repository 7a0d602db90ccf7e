using System.Runtime.CompilerServices;
using CvmCoverage.Classes;
using CvmCoverage.Platform;

namespace CvmCoverage.Sampling;

/// <summary>All that is remembered of a stream. It belongs to one thread at a time; a copy is a snapshot.</summary>
internal sealed class EstimatorState(Sampler sampler, bool caseSensitive, long[] seeds)
{
    public const int SmallestBuffer = 2;
    public const int LargestBuffer = 10_000_000;

    /// <summary>The most items, and the most skipped ones. It leaves room to add two counts.</summary>
    public const long LargestCount = long.MaxValue / 2;

    /// <summary>A stream whose classes were made in more ways than this has had warnings enough.</summary>
    public const int RecipeLimit = 16;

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

    public long ItemCount { get; set; }

    public long SkippedCount { get; set; }

    public long SampleSize => Sampler.Buffer.Count;

    public CoverageMode Mode => (Table, Sketch) switch
    {
        (null, _) => CoverageMode.Fast,
        (_, null) => CoverageMode.Standard,
        _ => CoverageMode.Precise,
    };

    /// <summary>The share of the stream that is in the sample: 1 − q.</summary>
    public double SampledShare => Mode == CoverageMode.Fast ? Sampler.Rate : (double)SampleSize / ItemCount;

    /// <summary>The recipes of both, without those that add nothing.</summary>
    public static ClassRecipe[] Unite(ClassRecipe[] first, ClassRecipe[] second) =>
        [.. first.Concat(second.Where(recipe => !first.Any(recipe.Matches))).Take(RecipeLimit)];

    public EstimatorState Copy() => new(Sampler.Copy(), CaseSensitive, Seeds)
    {
        Table = Table?.Copy(),
        List = List?.Copy(),
        Sketch = Sketch is null ? null : new CountSketch().Absorb(Sketch),
        Recipes = Recipes,
        ItemCount = ItemCount,
        SkippedCount = SkippedCount,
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
