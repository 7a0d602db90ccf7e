using System.Diagnostics;

namespace CvmCoverage.Input;

/// <summary>-Wait: reads the files as they grow until the command is stopped, and saves now and then.</summary>
/// <param name="save">Saves the checkpoint, if there is one.</param>
/// <param name="passedCount">
/// How many items have been passed on, which a restart would repeat if they were not saved.
/// </param>
internal sealed class Tail(ICaller caller, Watch watch, Action save, Func<long> passedCount)
{
    private const int MillisecondsBetweenSaves = 2000;

    public void Run(Action afterReading)
    {
        var sinceSave = Stopwatch.StartNew();
        long passed = 0;
        for (bool isSaved = true, isFirst = true; ; isFirst = false)
        {
            if (!caller.Stop.IsRaised && (watch.Look() || isFirst))
            {
                isSaved = false;
                afterReading();
            }

            // Only between two looks do the positions and the counts agree.
            bool isStopped = caller.Stop.IsRaised;
            if (!isSaved && (isFirst || isStopped || passedCount() > passed
                || sinceSave.ElapsedMilliseconds >= MillisecondsBetweenSaves))
            {
                save();
                isSaved = true;
                passed = passedCount();
                sinceSave.Restart();
            }

            if (isStopped)
            {
                throw new OperationCanceledException();
            }

            caller.Stop.Sleep(watch.Pause);
        }
    }
}
