using System.Text;

namespace CvmCoverage.Input;

/// <summary>Takes piped items down the road: objects one by one, and with -Entry, lines as their file.</summary>
internal sealed class PipeIntake(PipedRecords records, FileReading reading) : IDisposable
{
    // As a file's start does, the first items show the order of a date such as 01/06/2026.
    private const int ItemsThatShowOrder = 1000;

    private readonly ReadOptions _options = records.Origin.Options;
    private readonly PipedWrappers _wrappers = new(records.Wanted, records.AreEntries);
    private readonly List<object?> _held = [];
    private byte[]? _openDate;
    private int _looked;
    private LineFeed? _lines;
    private (string? Path, long? LineNumber) _lastLine;
    private bool _hasFailed;

    public void Add(object? item)
    {
        if (_options.Entries && reading.Road.Gate is null && ValueText.LineOf(item) is { } line)
        {
            AddLine(line, Examples.SourceOf(item));
        }
        else if (_wrappers.Unwrap(item) is { } elements)
        {
            foreach (object? element in elements)
            {
                AddObject(element);
            }
        }
        else
        {
            AddObject(item);
        }
    }

    /// <summary>Takes what was held back.</summary>
    public void Finish()
    {
        FinishLines();
        _looked = ItemsThatShowOrder;
        Release();
    }

    public void Dispose() => _lines?.Dispose();

    private void AddObject(object? item)
    {
        if (_lines is not null)
        {
            FinishLines();
        }

        if (_options.Times is not { AreNeeded: true, Format: null } || _looked >= ItemsThatShowOrder)
        {
            reading.Road.Carry(records.Holding(item));
            return;
        }

        byte[] text = Encoding.UTF8.GetBytes(Examples.Of(item) ?? "");
        DateOrder order = records.Times.Clock.Order = records.Times.Clock.Order.Narrow(text);
        _openDate ??= order.IsOpenAfter(text) ? text : null;
        _held.Add(item);
        if (++_looked == ItemsThatShowOrder || _openDate is null || !order.IsOpenAfter(_openDate))
        {
            Release();
        }
    }

    private void Release()
    {
        _held.ForEach(item => reading.Road.Carry(records.Holding(item)));
        _held.Clear();
    }

    private void AddLine(string line, (string? Path, long? LineNumber) source)
    {
        if (_lines is null || source.Path != _lastLine.Path || (source.LineNumber == 1 && _lastLine.LineNumber > 1))
        {
            FinishLines();
            _lines =
                new LineFeed(new Origin(source.Path, _options), source.LineNumber ?? 1, records.Wanted, reading.Road);
        }

        _lastLine = source;
        _hasFailed = _hasFailed || !reading.Attempt(source.Path ?? "the pipeline", "", () => _lines.Add(line));
    }

    private void FinishLines()
    {
        using LineFeed? lines = _lines;
        string name = _lastLine.Path ?? "the pipeline";
        if (lines is not null && !_hasFailed && reading.Attempt(name, "", lines.Finish))
        {
            reading.Report(name, lines.File!.Bookmark);
            reading.HasRead = true;
        }

        _lines = null;
        _hasFailed = false;
    }
}
