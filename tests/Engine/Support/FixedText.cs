namespace CvmCoverage.Tests.Support;

internal sealed class FixedText(string text) : IItemText
{
    public bool IsOwnName => true;

    public string Name() => text;

    public string Example() => text;

    public (string? Path, long? LineNumber) Source() => default;
}
