namespace CvmCoverage.Storage;

/// <summary>
/// Keeps other processes from changing a file, by holding one beside it. The system lets go when the process ends,
/// however it does, so a lock file that is left is in nobody's way.
/// </summary>
internal sealed class FileLock : IDisposable
{
    public const string Ending = ".lock";

    private const int MillisecondsBetweenTries = 15;

    // The one who had the lock may be deleting it just now, and Windows then says that access is denied.
    private const int MostRefusals = 5;

    private readonly FileStream _held;

    private FileLock(FileStream held) => _held = held;

    /// <summary>Null if another process has it.</summary>
    /// <param name="what">What messages call the file.</param>
    public static FileLock? TryTake(string path, string what)
    {
        string name = Links.FinalTarget(path) + Ending;
        for (int refusals = 1; ; refusals++)
        {
            try
            {
                var held = new FileStream(
                    name, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
                return new FileLock(held);
            }
            catch (IOException error) when (IsHeld(error))
            {
                return null;
            }
            catch (Exception error) when (FileFaults.IsRefusal(error))
            {
                if (refusals == MostRefusals)
                {
                    throw AtomicFile.NotSaved(what, error).InFile(path);
                }

                Thread.Sleep(refusals);
            }
        }
    }

    /// <summary>Waits for as long as another process has it.</summary>
    public static FileLock Take(string path, string what, StopSignal stop)
    {
        while (true)
        {
            if (TryTake(path, what) is { } taken)
            {
                return taken;
            }

            stop.Sleep(MillisecondsBetweenTries);
            stop.ThrowIfRaised();
        }
    }

    public void Dispose() => _held.Dispose();

    // Linux's and macOS's EWOULDBLOCK, and Windows's sharing and lock violations.
    private static bool IsHeld(IOException error) => (error.HResult & 0xFFFF) is 11 or 35 or 32 or 33;
}
