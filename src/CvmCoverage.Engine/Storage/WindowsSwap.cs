namespace CvmCoverage.Storage;

/// <summary>
/// Windows replaces a file in two steps, and can fail between them (errors 1176 and 1177). The old file is then under
/// its backup name; without one it would be gone.
/// </summary>
internal static class WindowsSwap
{
    /// <param name="replace">One try at moving the path to the backup, and the draft to the path.</param>
    /// <exception cref="CoverageException">Neither file could be given the path. Both must be kept.</exception>
    public static void Run(string draft, string path, string backup, Action replace)
    {
        Patience.Insist(() =>
        {
            try
            {
                replace();
            }
            catch (Exception error) when (Patience.MayPass(error) && !File.Exists(path))
            {
                PutBack(draft, path, backup);
                throw;
            }
        });
        Patience.Discard(backup);
    }

    private static void PutBack(string draft, string path, string backup)
    {
        try
        {
            Patience.Insist(() => File.Move(backup, path));
        }
        catch (Exception error) when (Patience.MayPass(error))
        {
            string old = File.Exists(backup) ? $", and the old file in {Printable.Quote(backup)}" : "";
            throw new CoverageException(
                Fault.SaveFailed,
                $"The file could not be given its name. The new file is whole in {Printable.Quote(draft)}{old}. "
                + $"Rename the one you want. {Printable.Escape(error.Message)}",
                error);
        }
    }
}
