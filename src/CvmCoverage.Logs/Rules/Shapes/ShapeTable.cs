using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>Finds the first of many shapes that a text has, and tries only those that can start as it does.</summary>
internal sealed class ShapeTable<T>
{
    private readonly ShapeIndex _index;
    private readonly T[] _meanings;

    public ShapeTable(List<(string Shape, T Meaning)> rows)
    {
        var shapes = new Shape[rows.Count];
        _meanings = new T[rows.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            shapes[row] = new Shape(rows[row].Shape);
            _meanings[row] = rows[row].Meaning;
        }

        _index = new ShapeIndex(shapes);
    }

    /// <summary>The meaning of the text's shape, or the default if it has none of them.</summary>
    [MethodImpl(Hot.Inline)]
    public T? Find(ReadOnlySpan<byte> text, ShapeMatch match) =>
        _index.Find(text, match) is var row and >= 0 ? _meanings[row] : default;
}
