namespace CvmCoverage.Storage;

/// <summary>
/// A virus scanner opens each new file for a moment, and Windows can neither rename nor delete it then.
/// </summary>
internal static class Patience
{
    // The waits grow by a millisecond each, and add up to about two seconds.
    private const int Tries = 64;

    public static bool MayPass(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>Tries a step until it works. In the end, the last try's exception is thrown.</summary>
    public static void Insist(Action step, Func<bool>? isHopeless = null)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                step();
                return;
            }
            catch (Exception error) when (MayPass(error) && tries < Tries && isHopeless?.Invoke() is not true)
            {
                Thread.Sleep(tries);
            }
        }
    }

    /// <summary>Deletes a file that is no longer needed, if it is there and if it can.</summary>
    public static void Discard(string path)
    {
        try
        {
            if (File.Exists(path))
            {
                Insist(() => new FileInfo(path) { IsReadOnly = false }.Delete(), isHopeless: () => !File.Exists(path));
            }
        }
        catch (Exception error) when (MayPass(error))
        {
            // A file too many is no reason to fail a save, nor to hide why one failed.
        }
    }
}
