using System.Text;
using System.Text.RegularExpressions;

namespace CvmCoverage.Storage;

/// <summary>Writes a file beside its place and then renames it, so that the old one or the new one is whole.</summary>
internal static class AtomicFile
{
    // Windows PowerShell can use no longer path.
    private const int PathLimit = 259;

    private static bool IsWindows => Environment.OSVersion.Platform == PlatformID.Win32NT;

    /// <param name="mayReplace">If false, an existing file is an <see cref="IOException"/>.</param>
    public static void Write(string path, bool mayReplace, Action<Stream> write)
    {
        path = Links.FinalTarget(path);
        string draft = UnusedName(path, ".tmp");
        try
        {
            if (mayReplace && File.Exists(path))
            {
                Replace(new FileInfo(path), draft, write);
            }
            else
            {
                WriteDraft(OpenDraft(draft, FileMode.CreateNew), write);
                Create(draft, path, mayReplace);
            }
        }
        catch (Exception error) when (error is not CoverageException)
        {
            Patience.Discard(draft);
            throw;
        }
    }

    /// <summary>Writes a file, with errors that name it.</summary>
    /// <param name="what">What messages call it.</param>
    public static void Save(string path, string what, Action<Stream> write, bool noClobber = false, bool force = false)
    {
        try
        {
            RequireReplaceable(new FileInfo(Links.FinalTarget(path)), noClobber, force);
            Write(path, mayReplace: !noClobber, write);
        }
        catch (CoverageException error)
        {
            throw error.InFile(path);
        }
        catch (Exception error) when (FileFaults.IsRefusal(error) || error is ArgumentException)
        {
            // .NET reports a limit on the size of files as a bad argument.
            throw NotSaved(what, error).InFile(path);
        }
    }

    public static CoverageException NotSaved(string what, Exception error) => new(
        Fault.SaveFailed,
        $"The {what} was not saved, and any old file is as it was. "
            + (error is UnauthorizedAccessException ? "Access is denied. " : "")
            + "Check that this is an ordinary file, in a writable folder with free space. "
            + $"{Printable.Escape(error.Message)}",
        error);

    /// <summary>Deletes the drafts of a file that killed processes have left. The caller must hold its lock.</summary>
    public static void DiscardDrafts(string path)
    {
        path = Links.FinalTarget(path);
        try
        {
            foreach (FileInfo draft in new FileInfo(path).Directory!.GetFiles("cvm-*")
                .Where(file => IsDraft(file.Name)))
            {
                // Another file's draft is in use for seconds at most. A backup may be all that is left of a file.
                bool isOwn = draft.Name.StartsWith(StartOfDraft(path), StringComparison.Ordinal);
                bool isLeft = isOwn || DateTime.UtcNow - draft.LastWriteTimeUtc > TimeSpan.FromHours(1);
                if (isLeft && (draft.Extension == ".tmp" || (isOwn && File.Exists(path))))
                {
                    Patience.Discard(draft.FullName);
                }
            }
        }
        catch (Exception error) when (FileFaults.IsRefusal(error))
        {
            // A folder may be writable without being readable.
        }
    }

    /// <summary>
    /// A name beside the path, which fits wherever the path does. It has no leading dot, because Samba would mark the
    /// file as hidden, and the mark would outlast the name.
    /// </summary>
    public static string UnusedName(string path, string extension)
    {
        string folder = path.Substring(0, path.Length - Path.GetFileName(path).Length);
        for (int room = Math.Max(PathLimit, path.Length) - folder.Length, tries = 0; ; tries++)
        {
            string random = Guid.NewGuid().ToString("N");
            string name = StartOfDraft(path) + random.Substring(0, 4) + extension;
            string unused = folder + (name.Length <= room || tries > 100 ? name : random.Substring(0, room));
            if (!File.Exists(unused) && !Directory.Exists(unused) && unused != path)
            {
                return unused;
            }
        }
    }

    public static bool IsDraft(string path) => Regex.IsMatch(Path.GetFileName(path), @"^cvm-[0-9a-f]{8}\.(tmp|old)$");

    // A draft's name shows whose it is.
    private static string StartOfDraft(string path) =>
        FormattableString.Invariant($"cvm-{(ushort)XxHash64.Hash(Encoding.UTF8.GetBytes(Path.GetFileName(path))):x4}");

    private static void RequireReplaceable(FileInfo old, bool noClobber, bool force)
    {
        if (old.Exists && noClobber)
        {
            throw new CoverageException(
                Fault.FileExists, "The file exists. Name another, or leave out -NoClobber to replace it.");
        }

        if (old.Exists && old.IsReadOnly && !force)
        {
            throw new CoverageException(
                Fault.FileReadOnly, "The file is read-only. Name another, or replace it with -Force.");
        }
    }

    // Another process may have made the file since it was looked for.
    private static void Create(string draft, string path, bool mayReplace)
    {
        try
        {
            Patience.Insist(() => File.Move(draft, path), isHopeless: () => File.Exists(path));
        }
        catch (IOException) when (mayReplace && File.Exists(path))
        {
            Swap(draft, path);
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

        WriteDraft(LinuxAccess.CreateLike(old.FullName, draft) ?? CreateLike(old, draft), write);

        if (Linux.IsHere)
        {
            Swap(draft, old.FullName);
            return;
        }

        // Windows replaces no read-only file.
        SetReadOnly(old.FullName, wasReadOnly, to: false);
        try
        {
            Swap(draft, old.FullName);
        }
        finally
        {
            SetReadOnly(old.FullName, wasReadOnly && File.Exists(old.FullName), to: true);
        }
    }

    // Windows carries the ACL over as it replaces the file. Elsewhere a copy has the old file's mode from the start.
    private static FileStream CreateLike(FileInfo old, string draft)
    {
        if (!IsWindows)
        {
            SetReadOnly(old.CopyTo(draft).FullName, old.IsReadOnly && !Linux.IsHere, to: false);
        }

        return OpenDraft(draft, IsWindows ? FileMode.CreateNew : FileMode.Truncate);
    }

    private static void Swap(string draft, string path)
    {
        if (!IsWindows)
        {
            File.Replace(draft, path, destinationBackupFileName: null);
            return;
        }

        // This carries over the ACL, except on a share that does not allow it.
        string backup = UnusedName(path, ".old");
        WindowsSwap.Run(draft, path, backup, () => File.Replace(draft, path, backup, ignoreMetadataErrors: true));
    }

    private static void SetReadOnly(string path, bool wasReadOnly, bool to)
    {
        if (wasReadOnly)
        {
            new FileInfo(path).IsReadOnly = to;
        }
    }

    private static FileStream OpenDraft(string draft, FileMode mode) =>
        new(draft, mode, FileAccess.Write, FileShare.None, bufferSize: 1);

    private static void WriteDraft(FileStream draft, Action<Stream> write)
    {
        using (draft)
        {
            write(draft);
            draft.Flush(flushToDisk: true);
        }
    }
}
