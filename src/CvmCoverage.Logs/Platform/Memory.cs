namespace CvmCoverage.Platform;

internal static class Memory
{
    /// <summary>The bytes that the process's objects may take. .NET Framework cannot tell.</summary>
    public static long Available =>
#if NET
        GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
#else
        Environment.Is64BitProcess ? long.MaxValue : 1L << 30;
#endif
}
