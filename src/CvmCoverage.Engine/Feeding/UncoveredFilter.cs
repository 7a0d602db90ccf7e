using CvmCoverage.Classes;
using CvmCoverage.Reporting;

namespace CvmCoverage.Feeding;

/// <summary>Passes on the items whose class a baseline lacks.</summary>
/// <param name="baseline">The known classes.</param>
/// <param name="unique">Passes only the first item of each class.</param>
/// <param name="pass">Is given the batch at the item, while the item's record is still the current one.</param>
/// <param name="warn">Shows a warning.</param>
internal sealed class UncoveredFilter(Baseline baseline, bool unique, Action<Batch> pass, Action<string> warn)
    : ItemSink(warn)
{
    public const int MemoryLimit = 1_000_000;

    private readonly Action<string> _warn = warn;
    private readonly HashSet<ulong> _passed = [];
    private bool _hasForgotten;

    public override bool CaseSensitive => baseline.CaseSensitive;

    public override bool IsStepwise => true;

    protected override string? Adopt(ClassRecipe recipe) => baseline.Difference([recipe]);

    protected override void TakeItems(Batch batch)
    {
        while (batch.MoveNext())
        {
            if (batch.Skipped != SkipReason.None)
            {
                CountSkipped(batch.Skipped);
                continue;
            }

            Added++;
            if (!baseline.Has(batch.ClassId) && (!unique || IsFirst(batch.ClassId)))
            {
                pass(batch);
            }
        }
    }

    private bool IsFirst(ulong classId)
    {
        if (_passed.Count == MemoryLimit && !_passed.Contains(classId))
        {
            _passed.Clear();
            WarnOfForgetting();
        }

        return _passed.Add(classId);
    }

    private void WarnOfForgetting()
    {
        if (!_hasForgotten)
        {
            _hasForgotten = true;
            _warn(
                $"-Unique remembers {Printable.Number(MemoryLimit)} new classes, so from here on one may be repeated. "
                    + "Make the classes broader with -Template or -Pattern.");
        }
    }
}
