using CvmCoverage.Commands;
using CvmCoverage.Reading;
using CvmCoverage.Storage;

namespace CvmCoverage.Input;

/// <summary>Loads and saves estimators, with errors that name the file.</summary>
internal static class EstimatorFiles
{
    public static CoverageEstimator Load(CoverageCommand command, string path)
    {
        try
        {
            using FileStream file = ReadOptions.OpenShared(path);
            using var progress = new ReadProgress(command, path, file);
            return new CoverageEstimator(FileFormat.Read(progress.Read));
        }
        catch (Exception error) when (Errors.OfReading(error) is { } fault)
        {
            throw fault.InFile(path);
        }
    }

    public static void Save(CoverageEstimator estimator, string path, bool noClobber, bool force)
    {
        var old = new FileInfo(path);
        if (old.Exists && (noClobber || (old.IsReadOnly && !force)))
        {
            throw noClobber
                ? new CoverageException(Fault.FileExists, "The file exists. Name another, or leave out -NoClobber to replace it.").InFile(path)
                : new CoverageException(Fault.FileReadOnly, "The file is read-only. Name another, or replace it with -Force.").InFile(path);
        }

        try
        {
            AtomicFile.Write(path, mayReplace: !noClobber, stream => FileFormat.Write(estimator.Snapshot(), stream, includeExamples: false));
        }
        catch (Exception error) when (Errors.IsRefusal(error) || error is ArgumentException) // .NET reports a file size limit as a bad argument.
        {
            throw new CoverageException(
                Fault.SaveFailed,
                "The estimator was not saved, and any old file is as it was. "
                    + $"Check that this is an ordinary file, in a writable folder with free space. {Printable.Escape(error.Message)}",
                error).InFile(path);
        }
    }
}
