using System.Runtime.CompilerServices;

namespace CvmCoverage.Commands;

/// <summary>
/// The estimator behind each final estimate of Measure-StreamCoverage. It is kept here, so that the estimate stays a
/// flat object, and lives as long as the estimate does.
/// </summary>
internal static class FinalEstimates
{
    private static readonly ConditionalWeakTable<CoverageEstimate, object> Sources = new();

    /// <param name="source">An estimator, or a group, which makes its estimator only when it is asked for it.</param>
    public static CoverageEstimate Bind(CoverageEstimate estimate, object source)
    {
        Sources.Add(estimate, source);
        return estimate;
    }

    public static CoverageEstimator? EstimatorOf(CoverageEstimate estimate) =>
        !Sources.TryGetValue(estimate, out object? source)
        ? null
        : source as CoverageEstimator ?? new CoverageEstimator(((Feeding.Group)source).ToState());
}
