namespace CvmCoverage.Feeding;

/// <summary>
/// The threads that work ahead on one file's blocks. None is left once the crew has been disposed of.
/// </summary>
internal sealed class Crew : IDisposable
{
    public const string ThreadName = "CvmCoverage";

    private readonly object _gate = new();
    private readonly Queue<BlockJob> _waiting = new();
    private readonly HashSet<BlockJob> _unfinished = [];
    private readonly Classifier _own;
    private readonly StopSignal _stop;
    private readonly Thread[] _threads;

    public Crew(int workers, Road road)
    {
        _own = road.Classifier;
        _stop = new StopSignal(road.Stop);
        _threads = new Thread[workers];
        for (int worker = 0; worker < workers; worker++)
        {
            _threads[worker] = new Thread(Work) { IsBackground = true, Name = ThreadName };
            _threads[worker].Start();
        }
    }

    public void Post(BlockJob job)
    {
        lock (_gate)
        {
            _waiting.Enqueue(job);
            _unfinished.Add(job);
            Monitor.Pulse(_gate);
        }
    }

    /// <summary>Returns once no thread has the job, and lends a hand in the meantime.</summary>
    public void Await(BlockJob job) => WorkWhile(() => _unfinished.Contains(job), _own);

    public void Dispose()
    {
        lock (_gate)
        {
            _stop.Raise();
            Monitor.PulseAll(_gate);
        }

        Array.ForEach(_threads, thread => thread.Join());
    }

    private void Work() => WorkWhile(() => !_stop.IsRaised, _own.Copy(_stop));

    private void WorkWhile(Func<bool> isNeeded, Classifier classifier)
    {
        while (Next(isNeeded) is { } job)
        {
            job.Guess(classifier);
            lock (_gate)
            {
                _unfinished.Remove(job);
                Monitor.PulseAll(_gate);
            }
        }
    }

    private BlockJob? Next(Func<bool> isNeeded)
    {
        lock (_gate)
        {
            while (isNeeded())
            {
                if (_waiting.Count > 0)
                {
                    return _waiting.Dequeue();
                }

                Monitor.Wait(_gate);
            }

            return null;
        }
    }
}
