namespace CvmCoverage.Benchmarks;

public static class Estimators
{
    public static CoverageComparison CompareWithoutFamilies(CoverageEstimator baseline, CoverageEstimator stream) =>
        new CountedBaseline(baseline.Snapshot()).Compare(stream.Snapshot());

    /// <summary>A Standard estimator that lacks only the class list, to show what the list costs.</summary>
    public static CoverageEstimator WithoutList() => new(new EstimatorState(1000, seed: 1, caseSensitive: false) { List = null });
}
