namespace CvmCoverage.Comparing;

/// <summary>The classes of a snapshot whose list is complete, with their counts.</summary>
internal sealed class CountedBaseline(EstimatorState state) : Baseline
{
    private readonly ClassReport _known = new ClassReport(state, "baseline").RequireComplete();

    public override ClassRules Rules => _known.Rules;

    protected override EstimatorState Counted => state;

    public override bool Has(ulong classId) => _known.List.Find(classId).Count > 0;

    protected override CoverageClass[] Missing(ClassList seen) =>
        _known.Classes(classId => seen.Find(classId).Count == 0);

    // Bonferroni's correction: each class is tested at its share of the significance.
    protected override CoverageChangedClass[] Changed(ClassReport seen, double minimumRatio)
    {
        IEnumerable<(long, long)> known =
            _known.List.Classes.Select(before => (before.Count, seen.List.Find(before.Id).Count));
        IEnumerable<(long, long)> added =
            seen.List.Classes.Where(after => !Has(after.Id)).Select(after => (0L, after.Count));
        double scale = CountChange.Scale([.. known, .. added]);
        IEnumerable<CoverageChangedClass> changed =
            from before in _known.List.Classes
            let after = seen.List.Find(before.Id)
            let ratio = after.Count / (scale * before.Count)
            where scale > 0 && (ratio > minimumRatio || ratio < 1 / minimumRatio)
            where CountChange.Chance(before.Count, after.Count, scale) * _known.List.Count <= CountChange.Significance
            orderby Math.Abs(Math.Log(ratio)) descending, before.Count descending, before.Id
            select new CoverageChangedClass(
                seen.ToOutput(after.Count > 0 ? after : Stopped(before)), scale * before.Count);
        return [.. changed];
    }

    // Its example and its times are those that it had in the baseline.
    private ListedClass Stopped(ListedClass before) => before with { Count = 0, Name = _known.NameOf(before) };
}
