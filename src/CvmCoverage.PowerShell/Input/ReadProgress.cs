using System.Diagnostics;
using CvmCoverage.Commands;

namespace CvmCoverage.Input;

/// <summary>Watches the reading of one file: it shows a progress bar once that takes a while, and notices Ctrl+C.</summary>
internal sealed class ReadProgress(CoverageCommand command, string path, Stream file) : IDisposable
{
    // Not 0, which is the bar of the calling script.
    private const int ActivityId = 0x43564D;
    private const int IntervalMilliseconds = 250;

    private readonly Stopwatch _sinceUpdate = Stopwatch.StartNew();
    private ProgressRecord? _bar;
    private long _bytes;

    public int Read(byte[] buffer, int offset, int count)
    {
        command.ThrowIfStopped();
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
        if (_bar is not null && !command.Stopping)
        {
            _bar.RecordType = ProgressRecordType.Completed;
            command.WriteProgress(_bar);
        }
    }

    private void Update()
    {
        long length = file.CanSeek ? file.Length : 0;
        _bar = new ProgressRecord(ActivityId, $"Reading {Printable.Quote(Path.GetFileName(path))}", $"{Printable.Number(_bytes >> 20)} MB")
        {
            PercentComplete = length > 0 ? (int)Math.Min(100, 100.0 * _bytes / length) : -1,
        };
        command.WriteProgress(_bar);
        _sinceUpdate.Restart();
    }
}
