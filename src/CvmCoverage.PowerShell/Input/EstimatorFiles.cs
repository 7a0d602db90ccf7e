using CvmCoverage.Reading;
using CvmCoverage.Sampling;
using CvmCoverage.Storage;

namespace CvmCoverage.Input;

/// <summary>Loads and saves estimators, with errors that name the file.</summary>
internal static class EstimatorFiles
{
    public static CoverageEstimator Load(ICaller caller, string path)
    {
        try
        {
            using FileStream file = FileBytes.OpenShared(path);
            using var progress = new ReadProgress(caller, path, file);
            return new CoverageEstimator(FileFormat.Read(progress.Read));
        }
        catch (Exception error) when (Errors.OfReading(error) is { } fault)
        {
            throw fault.InFile(path);
        }
    }

    public static void Save(CoverageEstimator estimator, string path, bool noClobber, bool force, bool includeExamples)
    {
        try
        {
            RequireReplaceable(new FileInfo(path), noClobber, force);
            EstimatorState snapshot = estimator.Snapshot();
            AtomicFile.Write(path, mayReplace: !noClobber, file => FileFormat.Write(snapshot, file, includeExamples));
        }
        catch (CoverageException error)
        {
            throw error.InFile(path);
        }
        catch (Exception error) when (Errors.IsRefusal(error) || error is ArgumentException)
        {
            // .NET reports a limit on the size of files as a bad argument.
            throw new CoverageException(
                Fault.SaveFailed,
                "The estimator was not saved, and any old file is as it was. Check that this is an ordinary file, "
                    + $"in a writable folder with free space. {Printable.Escape(error.Message)}",
                error).InFile(path);
        }
    }

    private static void RequireReplaceable(FileInfo old, bool noClobber, bool force)
    {
        if (old.Exists && noClobber)
        {
            throw new CoverageException(
                Fault.FileExists, "The file exists. Name another, or leave out -NoClobber to replace it.");
        }

        if (old.Exists && old.IsReadOnly && !force)
        {
            throw new CoverageException(
                Fault.FileReadOnly, "The file is read-only. Name another, or replace it with -Force.");
        }
    }
}
