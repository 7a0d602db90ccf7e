namespace CvmCoverage.Classes;

/// <summary>How grave an item is. The gravest is the highest. The numbers are part of the saved format.</summary>
internal enum Level : byte
{
    None,
    Trace,
    Debug,
    Information,
    Warning,
    Error,
    Fatal,
}

internal static class LevelNames
{
    public static string? Name(this Level level) => level == Level.None ? null : level.ToString();
}
