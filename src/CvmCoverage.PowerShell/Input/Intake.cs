using System.Collections;
using CvmCoverage.Commands;
using CvmCoverage.Feeding;

namespace CvmCoverage.Input;

/// <summary>One command's input, from what arrives on the pipeline to the feed.</summary>
internal sealed class Intake
{
    private readonly CoverageCommand _command;
    private readonly ObjectSelector _selector;
    private readonly Advisor _advisor;
    private readonly bool _passThru;

    public Intake(CoverageCommand command, CoverageEstimator estimator, object[] properties, TextSelectors selectors, bool passThru)
    {
        _command = command;
        _passThru = passThru;
        Estimator = estimator;
        Feed = new ItemFeed(estimator, selectors);
        _selector = new ObjectSelector(properties);
        _advisor = new Advisor(command, estimator, Feed, _selector.Ledger);
    }

    public CoverageEstimator Estimator { get; }

    public ItemFeed Feed { get; }

    /// <summary>Adds one pipeline input: an item, or a batch of them.</summary>
    public void AddInput(PSObject? input)
    {
        if (ValueText.AsList(input?.BaseObject) is not IEnumerable batch)
        {
            AddItem(input);
            return;
        }

        foreach (object? item in batch)
        {
            _command.ThrowIfStopped();
            AddItem(item);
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
        return true;
    }

    private void AddItem(object? item)
    {
        // The selector may run a script block, so it runs outside the lock, which other threads may be waiting for.
        CoverageException? failure = _selector.Select(item, out ReadOnlySpan<byte> text);
        lock (Feed.Gate)
        {
            if (failure is null)
            {
                Feed.Add(text);
            }
            else
            {
                Feed.Skip(SkipReason.Failed);
            }
        }

        if (failure is not null)
        {
            _command.WriteError(failure.ToRecord(item));
        }

        if (_passThru)
        {
            _command.WriteObject(item);
        }
    }
}
