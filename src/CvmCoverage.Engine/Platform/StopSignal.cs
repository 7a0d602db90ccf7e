using System.Runtime.CompilerServices;

namespace CvmCoverage.Platform;

/// <summary>Lets one thread end the loops of others. It is raised when it or its parent has been.</summary>
internal sealed class StopSignal(StopSignal? parent = null)
{
    private readonly object _gate = new();
    private volatile bool _isRaised;

    public bool IsRaised => _isRaised || parent is { _isRaised: true };

    public void Raise()
    {
        lock (_gate)
        {
            _isRaised = true;
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Waits for so long, or until this very signal is raised.</summary>
    public void Sleep(int milliseconds)
    {
        lock (_gate)
        {
            _ = _isRaised || Monitor.Wait(_gate, milliseconds);
        }
    }

    [MethodImpl(Hot.Inline)]
    public void ThrowIfRaised()
    {
        if (IsRaised)
        {
            throw new OperationCanceledException();
        }
    }
}
