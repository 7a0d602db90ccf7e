using System.Text;

namespace CvmCoverage.Feeding;

/// <summary>
/// The texts of an item whose batch has moved on. Its example is in UTF-8, which takes half the room.
/// </summary>
internal sealed class HeldText(string name, Batch item) : IMarkedText
{
    private readonly byte[]? _example = item.IsOwnName ? null : Encoding.UTF8.GetBytes(item.Example());
    private readonly (string? Path, long? LineNumber) _source = item.Source();

    public OlderNames Names { get; init; } = OlderNames.None;

    public bool IsOwnName => _example is null;

    public string Name() => name;

    public string Example() => _example is null ? name : Encoding.UTF8.GetString(_example);

    public (string? Path, long? LineNumber) Source() => _source;

    public OlderNames Older() => Names;

    public Func<string>? LateExample() => null;
}
