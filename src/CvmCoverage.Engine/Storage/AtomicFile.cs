using CvmCoverage.Platform;

namespace CvmCoverage.Storage;

/// <summary>Writes a file beside its place and then renames it, so that whatever happens, the old one or the new one is whole.</summary>
internal static class AtomicFile
{
    /// <param name="mayReplace">If false, an existing file is an <see cref="IOException"/>.</param>
    public static void Write(string path, bool mayReplace, Action<Stream> write)
    {
        path = Links.FinalTarget(path);
        string draft = Path.Combine(Path.GetDirectoryName(path) ?? "", $".cvm-{Guid.NewGuid():N}.tmp");
        try
        {
            if (mayReplace && File.Exists(path))
            {
                Replace(new FileInfo(path), draft, write);
            }
            else
            {
                WriteDraft(draft, FileMode.CreateNew, write);
                File.Move(draft, path);
            }
        }
        catch when (File.Exists(draft))
        {
            File.SetAttributes(draft, FileAttributes.Normal);
            File.Delete(draft);
            throw;
        }
    }

    private static void Replace(FileInfo old, string draft, Action<Stream> write)
    {
        bool wasReadOnly = old.IsReadOnly;
        if (old.Length == 0 && !wasReadOnly)
        {
            // This does nothing to an empty file, and throws for a device or a pipe, which a rename would destroy.
            using FileStream probe = old.Open(FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            probe.SetLength(0);
        }

        // A copy has the old file's Unix mode from the start. On Windows, File.Replace carries over the ACL.
        SetReadOnly(old.CopyTo(draft).FullName, wasReadOnly, to: false);
        WriteDraft(draft, FileMode.Truncate, write);

        // Windows replaces no read-only file.
        SetReadOnly(old.FullName, wasReadOnly, to: false);
        try
        {
            File.Replace(draft, old.FullName, destinationBackupFileName: null);
        }
        finally
        {
            SetReadOnly(old.FullName, wasReadOnly, to: true);
        }
    }

    private static void SetReadOnly(string path, bool wasReadOnly, bool to)
    {
        if (wasReadOnly)
        {
            new FileInfo(path).IsReadOnly = to;
        }
    }

    private static void WriteDraft(string draft, FileMode mode, Action<Stream> write)
    {
        using var stream = new FileStream(draft, mode, FileAccess.Write, FileShare.None, bufferSize: 1);
        write(stream);
        stream.Flush(flushToDisk: true);
    }
}
