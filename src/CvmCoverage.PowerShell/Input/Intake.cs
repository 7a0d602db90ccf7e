using System.Collections;
using CvmCoverage.Feeding;
using CvmCoverage.Reading;

namespace CvmCoverage.Input;

/// <summary>One command's input, from pipeline objects and files to the road.</summary>
internal sealed class Intake
{
    private readonly ICaller _caller;
    private readonly ObjectSelector _selector;
    private readonly Road _road;
    private readonly PipedRecords _piped;
    private readonly FileIntake _files;
    private readonly Slips _slips;
    private readonly Advisor _advisor;
    private readonly bool _passThru;
    private bool _gotObjects;
    private bool _gotFiles;

    public Intake(
        ICaller caller,
        ItemSink sink,
        ObjectSelector selector,
        TextSelectors selectors,
        ReadOptions options,
        bool passThru)
    {
        (_caller, _selector, _passThru) = (caller, selector, passThru);
        _road = new Road(selectors, sink, caller.Stop);
        _piped = new PipedRecords(caller, selector);
        _files = new FileIntake(caller, options, selector, _road);
        _slips = new Slips(caller, selector, selectors);
        _advisor = new Advisor(caller, sink, selector.Ledger, selectors);
        _slips.CheckPattern();
    }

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
        foreach (string path in paths)
        {
            _slips.CheckRepeat(path);
            _files.Read(path, _passThru);
        }
    }

    public void WarnSoFar() => _advisor.WarnSoFar();

    /// <summary>
    /// Reports what only the input's end can show, and tells whether the result is what was asked for.
    /// </summary>
    public bool Finish()
    {
        if (_selector.Ledger.Missing.Length > 0)
        {
            _caller.WriteError(_selector.NotFound().ToRecord());
            return false;
        }

        _slips.CheckWholeFiles(hadItemsBefore: _advisor.HadItemsBefore);
        if (!_slips.HasWarned)
        {
            _advisor.WarnAtEnd();
        }

        return _gotObjects || _files.HasRead || !_gotFiles;
    }

    private void AddElement(object? element)
    {
        if (ValueText.Unwrap(element) is not FileSystemInfo file || !TryReadPiped(PSObject.AsPSObject(element), file))
        {
            _gotObjects = true;
            _slips.CheckItem(element);
            _road.Carry(_piped.Holding(element));
        }

        if (_passThru)
        {
            _caller.WriteObject(element);
        }
    }

    // "Get-ChildItem | Measure-StreamCoverage Length" is about the files themselves, and its folders just have none.
    private bool TryReadPiped(PSObject element, FileSystemInfo file)
    {
        IReadOnlyList<string?> names = _selector.Ledger.Names;
        string? column = names.FirstOrDefault(name => file is FileInfo && name is not null && !Has(element, name));
        if (names.Count > 0 && column is null && _files.Options is { Format: CoverageFileFormat.Auto, Delimiter: null })
        {
            _slips.CheckUnopened(file, _files.Options);
            return false;
        }

        _gotFiles = true;
        _slips.CheckRepeat(file.FullName);
        string reason = $" It was opened because a file object has no property {Printable.Quote(column ?? "")}.";
        _files.Read(file.FullName, passThru: false, column is null ? "" : reason);
        return true;
    }

    private static bool Has(PSObject file, string name) =>
        file.Properties[name] is not null || new PropertyReader(name).TryRead(file, out _);
}
