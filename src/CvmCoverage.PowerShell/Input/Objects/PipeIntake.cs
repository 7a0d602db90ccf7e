using System.Text;

namespace CvmCoverage.Input;

/// <summary>
/// Takes piped items down the road: objects one by one, and with -Entry, lines as their file. Where times or entries
/// are read, nothing that one file's lines have shown reaches those of the next.
/// </summary>
internal sealed class PipeIntake(PipedRecords records, FileReading reading) : IDisposable
{
    // As a file's start does, the first items show the order of a date such as 01/06/2026.
    private const int ItemsThatShowOrder = 1000;

    private readonly ReadOptions _options = records.Origin.Options;
    private readonly PipedWrappers _wrappers =
        new(records.Values.Wanted, records.Facts.AreEntries, records.Origin.Rules);
    private readonly List<object?> _held = [];
    private PipedRecords _records = records;
    private byte[]? _openDate;
    private int _looked;
    private LineFeed? _lines;
    private (string? Path, long? LineNumber) _lastLine;
    private bool _hasFailed;

    public void Add(object? item)
    {
        if ((_options.Entries || _options.Times.AreNeeded) && ValueText.LineOf(item) is { } line)
        {
            AddLine(item, line);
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

    // A time with no year is dated by the file's last change.
    private Origin OriginOf(string? path) =>
        new(path, _options, File.Exists(path) ? File.GetLastWriteTimeUtc(path) : null);

    private void AddLine(object? item, string line)
    {
        (string? Path, long? LineNumber) source = Examples.SourceOf(item);
        if (source.Path != _lastLine.Path || (source.LineNumber == 1 && _lastLine.LineNumber > 1))
        {
            Finish();
            _records = _records.From(OriginOf(source.Path));
            _looked = 0;
            _openDate = null;
        }

        _lastLine = source;
        if (!_options.Entries || reading.Road.Gate is not null)
        {
            AddObject(item);
            return;
        }

        _lines ??= new LineFeed(OriginOf(source.Path), source.LineNumber ?? 1, _records.Values.Wanted, reading.Road);
        _hasFailed = _hasFailed || !reading.Attempt(source.Path ?? "the pipeline", "", () => _lines.Add(line));
    }

    private void AddObject(object? item)
    {
        if (_lines is not null)
        {
            FinishLines();
        }

        if (_options.Times is not { AreNeeded: true, Format: null } || _looked >= ItemsThatShowOrder)
        {
            reading.Road.Carry(_records.Holding(item));
            return;
        }

        byte[] text = Encoding.UTF8.GetBytes(Examples.Of(item) ?? "");
        StampReader stamps = _options.Rules.Stamps;
        Clock clock = _records.Facts.Times.Clock;
        clock.Order = clock.Order.Narrow(text, stamps);
        _openDate ??= clock.Order.IsOpenAfter(text, stamps) ? text : null;
        _held.Add(item);
        if (++_looked == ItemsThatShowOrder || _openDate is null || !clock.Order.IsOpenAfter(_openDate, stamps))
        {
            Release();
        }
    }

    private void Release()
    {
        _held.ForEach(item => reading.Road.Carry(_records.Holding(item)));
        _held.Clear();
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
