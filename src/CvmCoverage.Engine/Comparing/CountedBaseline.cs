namespace CvmCoverage.Comparing;

/// <summary>The classes of a snapshot whose list is complete, with their counts.</summary>
internal sealed class CountedBaseline : Baseline
{
    private readonly EstimatorState _state;
    private readonly ClassReport _report;
    private readonly Dictionary<ulong, KnownClass> _byId;

    public CountedBaseline(EstimatorState state)
    {
        _state = state;
        _report = new ClassReport(state, "baseline").RequireComplete();
        Known = [.. _report.List.Classes.Select(
            (listed, index) => new KnownClass(index, listed with { Name = _report.NameOf(listed) }))];
        _byId = Known.ToDictionary(known => known.Listed.Id);
    }

    public override ClassRules Rules => _report.Rules;

    public override IReadOnlyList<KnownClass> Known { get; }

    public override long? ItemCount => _state.ItemCount;

    public override double? ExpectedCoverage => _state.ItemCount > 0 ? 1 - _state.StreamCounts()!.NewClassChance : null;

    public override KnownClass? Find(ulong classId) => _byId.TryGetValue(classId, out KnownClass? known) ? known : null;

    public override CoverageClass ToOutput(KnownClass known) => _report.ToOutput(known.Listed);
}
