using System.Diagnostics;

namespace CvmCoverage.Input;

/// <summary>Reads one file, shows a progress bar once that takes a while, and notices Ctrl+C.</summary>
internal sealed class ReadProgress(ICaller caller, string path, Stream file) : IDisposable
{
    // Not 0, which is the bar of the calling script.
    private const int ActivityId = 0x43564D;
    private const int IntervalMilliseconds = 250;

    private readonly Stopwatch _sinceUpdate = Stopwatch.StartNew();
    private ProgressRecord? _bar;
    private long _bytes;

    public int Read(byte[] buffer, int offset, int count)
    {
        caller.Stop.ThrowIfRaised();
        if (_sinceUpdate.ElapsedMilliseconds >= IntervalMilliseconds)
        {
            Update();
        }

        count = file.Read(buffer, offset, count);
        _bytes += count;
        return count;
    }

    public void Dispose()
    {
        if (_bar is not null && !caller.Stopping)
        {
            _bar.RecordType = ProgressRecordType.Completed;
            caller.WriteProgress(_bar);
        }
    }

    private void Update()
    {
        long length = file.CanSeek ? file.Length : 0;
        string activity = $"Reading {Printable.Quote(Path.GetFileName(path))}";
        _bar = new ProgressRecord(ActivityId, activity, $"{Printable.Number(_bytes >> 20)} MB")
        {
            PercentComplete = length > 0 ? (int)Math.Min(100, 100.0 * _bytes / length) : -1,
        };
        caller.WriteProgress(_bar);
        _sinceUpdate.Restart();
    }
}
