using System.Diagnostics;

namespace CvmCoverage.Input;

/// <summary>
/// Shows what there is to say of a command's files, and a progress bar once reading one takes a while.
/// </summary>
internal sealed class FileListener(ICaller caller, Advisor advisor) : IFileListener
{
    // Not 0, which is the bar of the calling script.
    private const int ActivityId = 0x43564D;
    private const int IntervalMilliseconds = 250;
    private const int MostRemembered = 1000;

    private readonly Stopwatch _sinceUpdate = new();
    private readonly HashSet<string> _said = [];
    private ProgressRecord? _bar;

    /// <summary>The same files are read again and again, and the same thing is said of them only once.</summary>
    public bool IsWaiting { get; set; }

    public void Verbose(string text)
    {
        if (IsNews(text))
        {
            caller.WriteVerbose(text);
        }
    }

    public void Warn(string text)
    {
        if (IsNews(text))
        {
            caller.WriteWarning(text);
        }
    }

    public void Fail(CoverageException fault, string path)
    {
        if (IsNews(fault.Message))
        {
            caller.WriteError(fault.ToRecord(path));
        }
    }

    public void Opened(RecordFile file)
    {
        if (file is { IsPipe: false, Source: TextSource text, Format.HasEvents: false } && advisor.WantsSample)
        {
            advisor.Sample(text.Preview(ByteWindow.UsualSize));
        }
    }

    public void Progress(InputFile file, long bytes)
    {
        caller.Stop.ThrowIfRaised();
        if (bytes < 0)
        {
            Complete();
        }
        else if (!_sinceUpdate.IsRunning)
        {
            _sinceUpdate.Restart();
        }
        else if (_sinceUpdate.ElapsedMilliseconds >= IntervalMilliseconds)
        {
            string activity = $"Reading {Printable.Quote(Path.GetFileName(file.Path))}";
            _bar = new ProgressRecord(ActivityId, activity, $"{Printable.Number(bytes >> 20)} MB")
            {
                PercentComplete = file.Length > 0 ? (int)Math.Min(100, 100.0 * bytes / file.Length) : -1,
            };
            caller.WriteProgress(_bar);
            _sinceUpdate.Restart();
        }
    }

    private void Complete()
    {
        if (_bar is not null && !caller.Stopping)
        {
            _bar.RecordType = ProgressRecordType.Completed;
            caller.WriteProgress(_bar);
        }

        _bar = null;
        _sinceUpdate.Reset();
    }

    private bool IsNews(string text)
    {
        if (_said.Count == MostRemembered)
        {
            _said.Clear();
        }

        return !IsWaiting || _said.Add(text);
    }
}
