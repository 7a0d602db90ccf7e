namespace CvmCoverage.Commands;

/// <summary>Takes whatever stands for an estimator, and says how to get one when it is given anything else.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EstimatorArgumentAttribute : ArgumentTransformationAttribute
{
    private const string HowToGetOne =
        "Get one from Measure-StreamCoverage -AsEstimator, or from New-CoverageEstimator.";

    /// <summary>The command changes the estimator, which would leave an estimate of it out of date.</summary>
    public bool IsChanged { get; set; }

    public static CoverageEstimator ToEstimator(object given, bool isChanged = false) => ValueText.Unwrap(given) switch
    {
        CoverageEstimator estimator => estimator,
        CoverageEstimate when isChanged => throw NotOne(given, HowToGetOne),
        CoverageEstimate estimate when FinalEstimates.EstimatorOf(estimate) is { } estimator => estimator,
        PSObject bag when PropertyBag.IsEstimator(bag) => PropertyBag.Revive(bag),
        string or FileInfo => throw NotOne(
            given, "Open a saved one with Import-CoverageEstimator, or make one with New-CoverageEstimator."),
        _ => throw NotOne(
            given,
            "An estimate stands for one only if it is the last of Measure-StreamCoverage, in the same process. "
                + HowToGetOne),
    };

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        ValueText.AsList(ValueText.Unwrap(inputData))?.Cast<object?>().Select(TransformOne).ToArray() switch
        {
            null => TransformOne(inputData),
            [var only] => only,
            var several => several,
        };

    private static CoverageException NotOne(object? given, string advice) =>
        new(Fault.NotAnEstimator, $"It takes an estimator, not {ValueText.Describe(given)}. {advice}");

    private CoverageEstimator? TransformOne(object? given)
    {
        try
        {
            return ValueText.Unwrap(given) is null ? null : ToEstimator(given!, IsChanged);
        }
        catch (CoverageException error)
        {
            throw new ArgumentTransformationMetadataException(error.Message, error);
        }
    }
}
