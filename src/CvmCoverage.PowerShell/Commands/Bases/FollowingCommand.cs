namespace CvmCoverage.Commands;

/// <summary>The cmdlets that can go on where an earlier run stopped, and wait for more.</summary>
public abstract class FollowingCommand : ItemCommand
{
    private Checkpoint? _checkpoint;

    private protected FollowingCommand()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Checkpoint { get; set; }

    [Parameter]
    public SwitchParameter Wait { get; set; }

    /// <summary>Null without -Checkpoint and -Wait.</summary>
    private protected Progress? Progress { get; private set; }

    /// <summary>The estimator that a checkpoint is to hold.</summary>
    private protected abstract EstimatorState Snapshot();

    private protected virtual long PassedCount() => 0;

    /// <summary>Takes the checkpoint, and returns the estimator of its earlier runs, if there were any.</summary>
    private protected EstimatorState? Resume(Plan plan, bool caseSensitive)
    {
        Arguments.Refuse(
            Wait && !HasPaths, "-Wait follows the files of -Path. For a pipeline, use Get-Content -Wait before it.");
        if (Checkpoint is not null)
        {
            var purpose = new Purpose(
                this is SelectingCommand, plan.Selectors.Selector!.AsUsual(EventFields.Usual.Names!), caseSensitive);
            _checkpoint = new Checkpoint(Paths.Target(SessionState, Checkpoint, literal: true), purpose);
        }

        Progress = _checkpoint?.Progress ?? (Wait ? new Progress() : null);
        return _checkpoint?.Saved;
    }

    private protected void Open(Plan plan, ItemSink sink) =>
        Open(new Intake(this, sink, plan) { Progress = Progress, IsIgnored = file => _checkpoint?.Owns(file) is true });

    private protected override void Process()
    {
        if (!Wait)
        {
            base.Process();
            return;
        }

        string[] List() => [.. Paths.Present(SessionState, LiteralPath ?? Path!, literal: LiteralPath is not null)];
        if (List().Length == 0)
        {
            WriteWarning($"No file matches {Printable.List(LiteralPath ?? Path!)} yet. Waiting for one.");
        }

        new Tail(this, Intake.Watch(List), Save, PassedCount).Run(afterReading: Intake.WarnSoFar);
    }

    /// <summary>Ends the input, saves the checkpoint, and tells whether there is a result.</summary>
    private protected bool Finish()
    {
        bool hasResult = Intake.Finish(hasHistory: _checkpoint?.Saved?.ItemCount > 0);
        ThrowIfStopped();
        if (hasResult)
        {
            Save();
        }

        Release();
        return hasResult;
    }

    private protected override void Release()
    {
        base.Release();
        _checkpoint?.Dispose();
    }

    private void Save()
    {
        if (_checkpoint is null)
        {
            return;
        }

        if (LanguagePrimitives.IsTrue(GetVariableValue("WhatIfPreference")))
        {
            WriteVerbose("The checkpoint is not saved, because $WhatIfPreference is set.");
        }
        else
        {
            _checkpoint.Save(Snapshot());
        }
    }
}
