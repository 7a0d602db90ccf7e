namespace CvmCoverage.Commands;

/// <summary>
/// What -Baseline takes: an estimator, an estimate that stands for one, or the path of a saved or text one.
/// </summary>
internal static class BaselineArgument
{
    public static Baseline Open(ICaller caller, object given)
    {
        object?[] all = [.. ValueText.AsList(ValueText.Unwrap(given))?.Cast<object?>() ?? [given]];
        if (all is not [{ } only])
        {
            throw new CoverageException(
                Fault.NotAnEstimator,
                $"-Baseline takes one estimator or path, not a list of {Printable.Number(all.Length)}. "
                    + "Merge estimators with Merge-CoverageEstimator. "
                    + "Make a baseline of known classes with $classes | Measure-StreamCoverage.");
        }

        string? file = ValueText.Unwrap(only) switch
        {
            string path => OneFile(caller, path),
            FileInfo info => info.FullName,
            PathInfo path => path.ProviderPath,
            _ => null,
        };
        Baseline baseline = file is null
            ? new CountedBaseline(EstimatorArgumentAttribute.ToEstimator(only).Snapshot())
            : SavedFiles.LoadBaseline(caller, file);
        baseline.Path = file;
        return baseline;
    }

    // There is no -LiteralPath to turn to, so a name with [ ] in it is first tried as it stands.
    private static string OneFile(ICaller caller, string path)
    {
        string[] files;
        try
        {
            files = Paths.Resolve(caller.SessionState, path, literal: true);
        }
        catch (CoverageException) when (WildcardPattern.ContainsWildcardCharacters(path))
        {
            files = Paths.Resolve(caller.SessionState, path, literal: false);
        }

        return files is [var only] ? only : throw new CoverageException(
            Fault.AmbiguousPath,
            $"{Printable.Quote(path)} matches several files. Name one, or make one baseline of them with "
                + "Import-CoverageEstimator and Merge-CoverageEstimator.");
    }
}
