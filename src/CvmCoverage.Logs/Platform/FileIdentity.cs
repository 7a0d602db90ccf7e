using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace CvmCoverage.Platform;

/// <summary>What the system knows a file by, whatever its name. Each part is 0 where it cannot tell.</summary>
/// <param name="Number">The inode, or Windows's index. A volume's own number can change, and is left out.</param>
/// <param name="Birth">When it was made, as ticks in UTC.</param>
internal readonly record struct FileIdentity(ulong Number, long Birth)
{
    private static readonly bool IsWindows = Environment.OSVersion.Platform == PlatformID.Win32NT;

    public static FileIdentity Of(FileStream file)
    {
        if (Linux.IsHere)
        {
            (ulong inode, long birth) = Linux.Identity(file);
            return new FileIdentity(inode, birth);
        }

        // BY_HANDLE_FILE_INFORMATION has the creation time at 4, and the halves of the index at 44 and 48.
        byte[] facts = new byte[52];
        if (!IsWindows || !GetFileInformationByHandle(file.SafeFileHandle, facts))
        {
            return default;
        }

        ulong index = ((ulong)BitConverter.ToUInt32(facts, 44) << 32) | BitConverter.ToUInt32(facts, 48);
        long made = BitConverter.ToInt64(facts, 4);
        bool isTime = made > 0 && made < DateTime.MaxValue.ToFileTimeUtc();
        return new FileIdentity(index, isTime ? DateTime.FromFileTimeUtc(made).Ticks : 0);
    }

    /// <summary>
    /// Null if it cannot be told. An inode is used again, so it needs the birth too. On Windows a program may set that.
    /// </summary>
    public bool? IsSameAs(FileIdentity other)
    {
        if (Number == 0 || other.Number == 0)
        {
            return null;
        }

        if (Number != other.Number)
        {
            return false;
        }

        return Birth == 0 || other.Birth == 0 || (IsWindows && Birth != other.Birth) ? null : Birth == other.Birth;
    }

    [DllImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool GetFileInformationByHandle(SafeFileHandle file, [Out] byte[] facts);
}
