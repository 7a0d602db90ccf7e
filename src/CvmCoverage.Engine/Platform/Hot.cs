using System.Runtime.CompilerServices;

namespace CvmCoverage.Platform;

/// <summary>How the code that runs for every record is compiled.</summary>
internal static class Hot
{
    /// <summary>
    /// Optimised from its first call. The runtime would start with slow code and replace it some tenths of a second
    /// later, and most scripts make only one call. It is compiled once, and not again into each caller.
    /// </summary>
#if NET
    public const MethodImplOptions Path = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
#else
    public const MethodImplOptions Path = 0;
#endif

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Seldom called by such code, which would be slower with this inside it.</summary>
    public const MethodImplOptions Aside = MethodImplOptions.NoInlining;
}
