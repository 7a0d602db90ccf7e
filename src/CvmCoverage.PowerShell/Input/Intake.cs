using System.Collections;
using CvmCoverage.Commands;
using CvmCoverage.Feeding;
using CvmCoverage.Reading;

namespace CvmCoverage.Input;

/// <summary>One command's input, from pipeline objects and files to the feed.</summary>
internal sealed class Intake
{
    private readonly CoverageCommand _command;
    private readonly ObjectSelector _selector;
    private readonly FileIntake _files;
    private readonly Advisor _advisor;
    private readonly bool _passThru;
    private bool _gotObjects;
    private bool _gotFiles;

    public Intake(CoverageCommand command, CoverageEstimator estimator, object[] properties, TextSelectors selectors, ReadOptions options, bool passThru)
    {
        _command = command;
        _passThru = passThru;
        Estimator = estimator;
        Feed = new ItemFeed(estimator, selectors);
        _selector = new ObjectSelector(properties);
        _files = new FileIntake(command, options, _selector.Ledger, Feed);
        _advisor = new Advisor(command, estimator, Feed, _selector.Ledger, hasSelector: properties.Length > 0 || selectors != new TextSelectors());
    }

    public CoverageEstimator Estimator { get; }

    public ItemFeed Feed { get; }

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
            _command.ThrowIfStopped();
            AddElement(element);
        }
    }

    public void AddFiles(IEnumerable<string> paths)
    {
        _gotFiles = true;
        foreach (string path in paths)
        {
            _files.Read(path, reader => AddRecords(reader, _passThru));
        }
    }

    public void WarnSoFar() => _advisor.WarnSoFar();

    /// <summary>Reports what only the end of the input can show, and tells whether the estimator is what was asked for.</summary>
    public bool Finish()
    {
        if (_selector.Ledger.Missing.Length > 0)
        {
            _command.WriteError(_selector.NotFound().ToRecord());
            return false;
        }

        _advisor.WarnAtEnd();
        return _gotObjects || _files.HasRead || !_gotFiles;
    }

    private void AddElement(object? element)
    {
        if (ValueText.Unwrap(element) is not FileSystemInfo file || !TryReadPiped(PSObject.AsPSObject(element), file))
        {
            _gotObjects = true;
            if (!TryPass())
            {
                AddItem(element, record: null);
            }
        }

        if (_passThru)
        {
            _command.WriteObject(element);
        }
    }

    // "Get-ChildItem | Measure-StreamCoverage Length" is about the files themselves, and its folders just have none.
    private bool TryReadPiped(PSObject element, FileSystemInfo file)
    {
        IReadOnlyList<string?> names = _selector.Ledger.Names;
        string? column = file is FileInfo ? names.FirstOrDefault(name => name is not null && element.Properties[name] is null) : null;
        if (names.Count > 0 && column is null && _files.Options is { Format: CoverageFileFormat.Auto, Delimiter: null })
        {
            return false;
        }

        _gotFiles = true;
        string reason = column is null ? "" : $" It was opened because a file object has no property {Printable.Quote(column)}.";
        _files.Read(file.FullName, reader => AddRecords(reader, passThru: false), reason);
        return true;
    }

    private void AddRecords(RecordReader reader, bool passThru)
    {
        // The engine reads alone, without an object for each record, unless PowerShell has to see them.
        if (!passThru && (reader is FieldReader ? !_selector.HasScripts : _selector.Ledger.Names.Count == 0))
        {
            Feed.AddAll(reader);
            return;
        }

        while (reader.Read())
        {
            _command.ThrowIfStopped();
            bool passed = TryPass();
            object? item = (!passed || passThru) && reader.TryDecode(out _) ? Members.FromRecord(reader.ToObject()) : null;
            if (!passed && item is null)
            {
                Skip();
            }
            else if (!passed)
            {
                AddItem(item, reader as FieldReader);
            }

            if (passThru && item is not null)
            {
                _command.WriteObject(item);
            }
        }
    }

    private bool TryPass()
    {
        if (Estimator.Mode != CoverageMode.Fast)
        {
            return false;
        }

        lock (Feed.Gate)
        {
            return Feed.TryPass();
        }
    }

    private void AddItem(object? item, FieldReader? record)
    {
        // The selector may run a script block, so it runs outside the lock, which other threads may be waiting for.
        if (_selector.Select(item, record, out ReadOnlySpan<byte> text) is { } failure)
        {
            Skip();
            _command.WriteError(failure.ToRecord(item));
            return;
        }

        lock (Feed.Gate)
        {
            Feed.Add(text);
        }
    }

    private void Skip()
    {
        lock (Feed.Gate)
        {
            Feed.Skip(SkipReason.Failed);
        }
    }
}
