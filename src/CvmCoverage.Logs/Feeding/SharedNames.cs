namespace CvmCoverage.Feeding;

/// <summary>The names of recent classes, so that the groups which have a class keep one string among them.</summary>
internal sealed class SharedNames
{
    private readonly string?[] _recent = new string?[1 << 16];

    public string Of(ulong classId, ReadOnlySpan<byte> text)
    {
        string name = Parts.Name(text);
        ref string? recent = ref _recent[(ushort)classId];
        return recent == name ? recent : recent = name;
    }
}
