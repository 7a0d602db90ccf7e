using System.Runtime.CompilerServices;

namespace CvmCoverage.Commands;

/// <summary>
/// The estimator behind each final estimate of Measure-StreamCoverage. It is kept here, so that the estimate stays a
/// flat object, and lives as long as the estimate does.
/// </summary>
internal static class FinalEstimates
{
    private static readonly ConditionalWeakTable<CoverageEstimate, CoverageEstimator> Estimators = new();

    public static CoverageEstimate Bind(CoverageEstimate estimate, CoverageEstimator estimator)
    {
        Estimators.Add(estimate, estimator);
        return estimate;
    }

    public static CoverageEstimator? EstimatorOf(CoverageEstimate estimate) =>
        Estimators.TryGetValue(estimate, out CoverageEstimator? estimator) ? estimator : null;
}
