using CvmCoverage.Sampling;

namespace CvmCoverage;

/// <summary>Merges estimators one at a time, in fixed memory, and changes none of them.</summary>
/// <param name="force">Merges even estimators that share a seed.</param>
internal sealed class Merger(bool force)
{
    private readonly List<long> _seeds = [];
    private readonly HashSet<long> _knownSeeds = [];
    private readonly SortedSet<CoverageMode> _modes = [];
    private Sampler? _sampler;
    private ClassTable? _table = new();
    private CountSketch? _sketch = new();
    private bool _caseSensitive;
    private long _itemCount;
    private long _skippedCount;

    /// <summary>The modes of the estimators so far, from the least up.</summary>
    public IReadOnlyCollection<CoverageMode> Modes => _modes;

    public void Add(CoverageEstimator estimator)
    {
        lock (estimator.Gate)
        {
            Check(estimator);
            _seeds.AddRange(estimator.Seeds.Where(_knownSeeds.Add));
            _modes.Add(estimator.Mode);
            _caseSensitive = estimator.CaseSensitive;
            _itemCount += estimator.ItemCount;
            _skippedCount += estimator.SkippedCount ?? 0;

            // The coins come from the first estimator's generator, so the same inputs always merge to the same result.
            _sampler ??= new Sampler(estimator.BufferSize, estimator.Sampler.Generator.Copy(), new SampleBuffer(), round: 0, gap: 0);
            _sampler.Absorb(estimator.Sampler);
            _table = estimator.Table is null ? null : _table?.Absorb(estimator.Table);
            _sketch = estimator.Sketch is null ? null : _sketch?.Absorb(estimator.Sketch);
        }
    }

    /// <summary>The merged estimator, or null if there was none to merge. Nothing may be added after this.</summary>
    public CoverageEstimator? Finish() => _sampler is null ? null : new(_sampler, _table, _sketch, _caseSensitive, [.. _seeds], _itemCount, _skippedCount);

    private void Check(CoverageEstimator estimator)
    {
        if (_sampler is not null && estimator.CaseSensitive != _caseSensitive)
        {
            throw new CoverageException(
                Fault.CaseRuleMismatch,
                "Some of the estimators are case-sensitive and some are not, so they disagree on what a class is. "
                    + "Use -CaseSensitive on all of them or on none.");
        }

        if (!force && estimator.Seeds.Where(_knownSeeds.Contains).ToArray() is [long seed, ..])
        {
            throw new CoverageException(
                Fault.SharedSeed,
                FormattableString.Invariant($"Two of the estimators share the seed {seed}. They are one estimator twice, or one is a copy or an earlier merge of the other, ")
                    + "or they flipped the same coins. Merging them would hide singletons and inflate the coverage. "
                    + "Give each its own -Seed, or none; or merge anyway with -Force.");
        }

        if (Math.Max(_itemCount + estimator.ItemCount, _skippedCount + (estimator.SkippedCount ?? 0)) > CoverageEstimator.LargestCount)
        {
            throw new CoverageException(Fault.TooManyItems, "Together the estimators have 2^62 items or more, which cannot be counted. Merge fewer of them.");
        }
    }
}
