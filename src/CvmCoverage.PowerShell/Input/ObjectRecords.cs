using CvmCoverage.Reading;

namespace CvmCoverage.Input;

/// <summary>Records that PowerShell has to see: to run a script block on them, or to pass them on.</summary>
internal abstract class ObjectRecords : Records
{
    private readonly ObjectSelector _selector;
    private readonly ICaller _caller;

    protected ObjectRecords(ICaller caller, ObjectSelector selector)
    {
        (_caller, _selector, Properties) = (caller, selector, selector.Ledger.Names);
        IsStepwise = true;
    }

    /// <param name="item">The object.</param>
    /// <param name="record">The file's record that it was made from, if any.</param>
    /// <param name="text">The text of its class.</param>
    protected bool TrySelect(object? item, FieldReader? record, out ReadOnlySpan<byte> text)
    {
        CoverageException? failure = _selector.Select(item, record, out text);
        Properties = _selector.LastProperties;
        if (failure is not null)
        {
            _caller.WriteError(failure.ToRecord(item));
        }

        return failure is null;
    }
}
