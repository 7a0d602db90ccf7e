using CvmCoverage.Input;
using CvmCoverage.Remoting;

namespace CvmCoverage.Commands;

/// <summary>Takes a live estimator or a deserialized one, and says how to get one when it is given anything else.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EstimatorArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        ValueText.AsList(ValueText.Unwrap(inputData))?.Cast<object?>().Select(ToEstimator).ToArray() switch
        {
            null => ToEstimator(inputData),
            [var only] => only,
            var several => several,
        };

    private static CoverageEstimator? ToEstimator(object? given)
    {
        try
        {
            return ValueText.Unwrap(given) switch
            {
                null => null,
                CoverageEstimator estimator => estimator,
                PSObject bag when PropertyBag.IsEstimator(bag) => PropertyBag.Revive(bag),
                string or FileInfo => throw NotOne(given, "Open a saved one with Import-CoverageEstimator, or make one with New-CoverageEstimator."),
                _ => throw NotOne(given, "Get one from Measure-StreamCoverage -AsEstimator, or from New-CoverageEstimator."),
            };
        }
        catch (CoverageException error)
        {
            throw new ArgumentTransformationMetadataException(error.Message, error);
        }
    }

    private static CoverageException NotOne(object? given, string advice) =>
        new(Fault.NotAnEstimator, $"It takes an estimator, not {ValueText.Describe(given)}. {advice}");
}
