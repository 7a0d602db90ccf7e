namespace CvmCoverage.Tests.Support;

internal static class SampleRows
{
    public static CoverageSampleRow[] Of(EstimatorState state) => new SampledClassCounts(state).Rows();
}
