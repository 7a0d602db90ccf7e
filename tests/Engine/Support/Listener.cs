namespace CvmCoverage.Tests.Support;

/// <summary>Keeps what is said of some files.</summary>
internal sealed class Listener : IFileListener
{
    public List<string> Warnings { get; } = [];

    public List<CoverageException> Errors { get; } = [];

    /// <summary>Is called as each file is about to be read, and between its reads.</summary>
    public Action OnStep { get; set; } = () => { };

    public void Warn(string text) => Warnings.Add(text);

    public void Fail(CoverageException fault, string path) => Errors.Add(fault);

    public void Verbose(string text)
    {
    }

    public void Progress(InputFile file, long bytes) => OnStep();

    public void Opened(RecordFile file) => OnStep();
}
