namespace CvmCoverage.Platform;

/// <summary>Lets one thread end the loops of others. It is raised when it or its parent has been.</summary>
internal sealed class StopSignal(StopSignal? parent = null)
{
    private volatile bool _isRaised;

    public bool IsRaised => _isRaised || parent is { _isRaised: true };

    public void Raise() => _isRaised = true;

    public void ThrowIfRaised()
    {
        if (IsRaised)
        {
            throw new OperationCanceledException();
        }
    }
}
