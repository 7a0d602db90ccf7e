using System.Collections;

namespace CvmCoverage.Input;

/// <summary>How a command's input is to be read and made into items.</summary>
internal sealed record Plan(Query Query, TextSelectors Selectors, ReadOptions Options);

/// <summary>One command's input, from pipeline objects and files to the road.</summary>
internal sealed class Intake : IDisposable
{
    private readonly ICaller _caller;
    private readonly PropertyLedger _ledger;
    private readonly ReadOptions _options;
    private readonly Road _road;
    private readonly FileListener _listener;
    private readonly FileReading _files;
    private readonly PipeIntake _pipe;
    private readonly Slips _slips;
    private readonly Advisor _advisor;
    private readonly List<string> _followed = [];
    private bool _gotObjects;
    private bool _gotFiles;

    public Intake(ICaller caller, ItemSink sink, Plan plan)
    {
        (Query query, TextSelectors selectors, ReadOptions options) = plan;
        _caller = caller;
        _ledger = query.Ledger;
        _options = options;
        var selector = new ObjectSelector(caller, query);
        _road = new Road(selectors, sink, caller.Stop) { Scripts = selector };
        _slips = new Slips(caller, query, selectors, options);
        _advisor = new Advisor(caller, sink, query.Ledger, selectors, options);
        _listener = new FileListener(caller, _advisor);
        _files = new FileReading(options, _ledger, _road, _listener);
        _pipe = new PipeIntake(new PipedRecords(selector, _ledger, new Origin(Path: null, options)), _files);
        _slips.CheckPattern();
    }

    /// <summary>
    /// Passes each input on once it has been counted: the piped objects, or the records of named files.
    /// </summary>
    public bool PassThru { get; init; }

    /// <summary>With it, only what no earlier run has read is read.</summary>
    public Progress? Progress { get; init; }

    /// <summary>Files that are never read, even if a wildcard matches them.</summary>
    public Func<string, bool> IsIgnored { get; init; } = _ => false;

    /// <summary>Adds one pipeline input: an item, a file, or a batch of them.</summary>
    public void AddInput(PSObject? input)
    {
        if (ValueText.AsList(input?.BaseObject) is not IEnumerable batch)
        {
            AddElement(input);
            return;
        }

        foreach (object? element in batch)
        {
            AddElement(element);
        }
    }

    public void AddFiles(IEnumerable<string> paths)
    {
        _gotFiles = true;
        _road.AfterRecord = PassThru ? PassOn : null;
        foreach (string path in paths)
        {
            AddFile(path, reason: "");
        }
    }

    /// <param name="list">Gives the files that are there now.</param>
    public Watch Watch(Func<IEnumerable<string>> list)
    {
        _listener.IsWaiting = true;
        return new Watch(new Follower(Progress!, _files), list, IsIgnored);
    }

    public void WarnSoFar() => _advisor.WarnSoFar();

    /// <summary>
    /// Takes what was held back, reports what only the end can show, and tells whether the result is what was asked
    /// for.
    /// </summary>
    /// <param name="hasHistory">
    /// Earlier runs have had items, so it is nothing strange if this one has few or none.
    /// </param>
    public bool Finish(bool hasHistory = false)
    {
        _pipe.Finish();
        if (Progress is not null)
        {
            _road.Gate = null;
            if (Progress.Events.Settle(expectsAll: false) is { } warning)
            {
                _caller.WriteWarning(warning);
            }
        }

        if (_followed.Count > 0)
        {
            new Follower(Progress!, _files).Run(_followed);
        }

        if (!hasHistory && _advisor.Fault() is { } fault)
        {
            _caller.WriteError(fault.ToRecord());
            return false;
        }

        _slips.CheckWholeFiles(hadItemsBefore: _advisor.HadItemsBefore);
        _advisor.WarnAtEnd(isExplained: _slips.HasWarned || hasHistory);
        return _gotObjects || _files.HasRead || !_gotFiles;
    }

    public void Dispose() => _pipe.Dispose();

    private static bool Has(PSObject file, string name) =>
        file.Properties[name] is not null || new PropertyReader(name).TryRead(file, out _);

    private void PassOn(Records records)
    {
        if (records.IsWellFormed)
        {
            _caller.WriteObject(RecordObjects.ToPassOn(records));
        }
    }

    // Files that go on from a checkpoint can be told apart only when all of them are known.
    private void AddFile(string path, string reason)
    {
        if (Progress is null)
        {
            _slips.CheckRepeat(path);
            _files.Read(path, reason);
        }
        else if (!IsIgnored(path))
        {
            _followed.Add(path);
        }
    }

    private void AddElement(object? element)
    {
        if (ValueText.Unwrap(element) is not FileSystemInfo file || !TryReadPiped(PSObject.AsPSObject(element), file))
        {
            _gotObjects = true;
            _slips.CheckItem(element);
            if (_advisor.WantsSample && ValueText.Unwrap(element) is string line)
            {
                _advisor.Sample(line);
            }

            _road.Gate ??= Progress is null ? null : Progress.Events.IsNew;
            _pipe.Add(element);
        }

        if (PassThru)
        {
            _caller.WriteObject(element);
        }
    }

    // "Get-ChildItem | Measure-StreamCoverage Length" is about the files themselves, and its folders just have none.
    private bool TryReadPiped(PSObject element, FileSystemInfo file)
    {
        string? column =
            _ledger.Names.FirstOrDefault(name => file is FileInfo && name is not null && !Has(element, name));
        bool isAboutRecords = _options is not { Format: CoverageFileFormat.Auto, Delimiter: null, Entries: false }
            || Progress is not null;
        if (_ledger.ClassCount > 0 && column is null && !isAboutRecords)
        {
            _slips.CheckUnopened(file);
            return false;
        }

        _gotFiles = true;
        _pipe.Finish();
        string reason = $" It was opened because a file object has no property {Printable.Quote(column ?? "")}.";
        AddFile(file.FullName, column is null || _ledger.ClassCount == 0 ? "" : reason);
        return true;
    }
}
