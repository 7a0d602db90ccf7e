using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CvmCoverage.Platform;

/// <summary>The calls of Linux's C library that .NET has no way to make.</summary>
internal static class Linux
{
    public const int ReadOnly = 0;
    public const int CreateNew = 0x1 | 0x40 | 0x80;
    public const int NonBlocking = 0x800;
    public const int CloseOnExec = 0x80000;

    private const string Libc = "libc";
    private const int CurrentFolder = -100;
    private const int PathLimit = 4096;

    /// <summary>Mono cannot make a stream of a descriptor that it did not open.</summary>
    public static bool IsHere { get; } =
        RuntimeInformation.IsOSPlatform(OSPlatform.Linux) && Type.GetType("Mono.Runtime") is null;

    /// <summary>Null if the system refuses. .NET can then be asked, for its exception.</summary>
    public static FileStream? Open(string path, int flags, int mode = 0)
    {
        int descriptor = Open(Terminated(path), flags | CloseOnExec, mode);
        FileAccess access = (flags & 1) == 0 ? FileAccess.Read : FileAccess.Write;
        return descriptor < 0
            ? null
            : new FileStream(new SafeFileHandle((IntPtr)descriptor, ownsHandle: true), access, bufferSize: 1);
    }

    /// <summary>Waits until a read would not, for at most so many milliseconds.</summary>
    public static bool CanRead(FileStream pipe, int milliseconds)
    {
        // struct pollfd: the descriptor, then POLLIN and room for the answer.
        int[] request = [DescriptorOf(pipe), 1];
        return Poll(request, (UIntPtr)1, milliseconds) > 0;
    }

    public static string? LinkTarget(string path)
    {
        byte[] target = new byte[PathLimit];
        return (int)ReadLink(Terminated(path), target, (UIntPtr)target.Length) is var length and > 0
            ? Text(target, length)
            : null;
    }

    /// <summary>Null where the system is too old to tell.</summary>
    public static (int User, int Group, int Mode)? Owners(string path)
    {
        const uint ModeAndOwners = 0x2 | 0x8 | 0x10;
        return Status(CurrentFolder, path, flags: 0, ModeAndOwners) is { } status
            ? (BitConverter.ToInt32(status, 20), BitConverter.ToInt32(status, 24),
                BitConverter.ToUInt16(status, 28) & 0xFFF)
            : null;
    }

    /// <summary>
    /// An open file's inode, and when it was made as ticks in UTC. Each is 0 where the system cannot tell.
    /// </summary>
    public static (ulong Inode, long Birth) Identity(FileStream file)
    {
        const int OfDescriptor = 0x1000;
        const uint Inode = 0x100;
        const uint Birth = 0x800;
        const long UnixEpoch = 621_355_968_000_000_000;
        if (Status(DescriptorOf(file), "", OfDescriptor, Inode | Birth) is not { } status)
        {
            return default;
        }

        long seconds = (BitConverter.ToUInt32(status, 0) & Birth) == 0 ? 0 : BitConverter.ToInt64(status, 80);
        long birth = UnixEpoch + (seconds * TimeSpan.TicksPerSecond) + (BitConverter.ToUInt32(status, 88) / 100);
        return (BitConverter.ToUInt64(status, 32), seconds is > 0 and < uint.MaxValue ? birth : 0);
    }

    /// <summary>-1 leaves an owner as it is.</summary>
    public static bool TrySetOwners(FileStream file, int user, int group) =>
        Fchown(DescriptorOf(file), user, group) == 0;

    public static bool TrySetMode(FileStream file, int mode) => Fchmod(DescriptorOf(file), mode) == 0;

    public static byte[]? Attribute(string path, string name)
    {
        byte[] value = new byte[64 * 1024];
        int length = (int)GetXattr(Terminated(path), Terminated(name), value, (UIntPtr)value.Length);
        return length < 0 ? null : value.AsSpan(0, length).ToArray();
    }

    /// <param name="value">Null removes it.</param>
    public static bool TrySetAttribute(FileStream file, string name, byte[]? value) => 0 == (value is null
        ? FremoveXattr(DescriptorOf(file), Terminated(name))
        : FsetXattr(DescriptorOf(file), Terminated(name), value, (UIntPtr)value.Length, 0));

    private static byte[]? Status(int folder, string path, int flags, uint mask)
    {
        byte[] status = new byte[256];
        try
        {
            return Statx(folder, Terminated(path), flags, mask, status) == 0 ? status : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    private static int DescriptorOf(FileStream file) => (int)file.SafeFileHandle.DangerousGetHandle();

    private static byte[] Terminated(string text) => Encoding.UTF8.GetBytes(text + "\0");

    private static string Text(byte[] bytes, int length) => Encoding.UTF8.GetString(bytes, 0, length);

    [DllImport(Libc, EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags, int mode);

    [DllImport(Libc, EntryPoint = "poll")]
    private static extern int Poll([In, Out] int[] requests, UIntPtr count, int milliseconds);

    [DllImport(Libc, EntryPoint = "readlink")]
    private static extern IntPtr ReadLink(byte[] path, [Out] byte[] target, UIntPtr size);

    [DllImport(Libc, EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint mask, [Out] byte[] status);

    [DllImport(Libc, EntryPoint = "fchown")]
    private static extern int Fchown(int descriptor, int user, int group);

    [DllImport(Libc, EntryPoint = "fchmod")]
    private static extern int Fchmod(int descriptor, int mode);

    [DllImport(Libc, EntryPoint = "getxattr")]
    private static extern IntPtr GetXattr(byte[] path, byte[] name, [Out] byte[] value, UIntPtr size);

    [DllImport(Libc, EntryPoint = "fsetxattr")]
    private static extern int FsetXattr(int descriptor, byte[] name, byte[] value, UIntPtr size, int flags);

    [DllImport(Libc, EntryPoint = "fremovexattr")]
    private static extern int FremoveXattr(int descriptor, byte[] name);
}
