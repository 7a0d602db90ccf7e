namespace CvmCoverage.Storage;

/// <summary>
/// Gives a new file the owners, mode and POSIX ACL of the one that it replaces, and never more access.
/// </summary>
internal static class LinuxAccess
{
    private const string Acl = "system.posix_acl_access";
    private const int OwnerOnly = 0b110_000_000;
    private const int OwnerBits = 0b111_000_000;
    private const int Unchanged = -1;

    /// <summary>Nobody else can open the draft before it has its rights. Null if that cannot be done here.</summary>
    public static FileStream? CreateLike(string old, string draft)
    {
        if (!Linux.IsHere || Linux.Owners(old) is not var (user, group, mode)
            || Linux.Open(draft, Linux.CreateNew, OwnerOnly) is not { } file)
        {
            return null;
        }

        bool hasGroup = Linux.TrySetOwners(file, user, group) || Linux.TrySetOwners(file, Unchanged, group);
        byte[]? acl = Linux.Attribute(old, Acl);

        // The folder's default ACL may have given the draft one that the old file lacked.
        bool hasAcl = Linux.TrySetAttribute(file, Acl, hasGroup ? acl : null) || acl is null;
        Linux.TrySetMode(file, hasGroup && hasAcl ? mode : Narrowed(mode, hadAcl: acl is not null));
        return file;
    }

    // In another group, people move between the group and the others, so both get only what both had.
    private static int Narrowed(int mode, bool hadAcl)
    {
        int shared = hadAcl ? 0 : (mode >> 3) & mode & 0b111;
        return (mode & OwnerBits) | (shared << 3) | shared;
    }
}
