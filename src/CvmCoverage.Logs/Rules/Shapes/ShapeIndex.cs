using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>Some shapes, filed by the first byte of a text that may have them.</summary>
internal sealed class ShapeIndex(Shape[] shapes)
{
    // Each list is made when its byte is first met.
    private readonly int[]?[] _byFirstByte = new int[]?[256];

    /// <summary>The number of the first shape that the text has, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public int Find(ReadOnlySpan<byte> text, ShapeMatch match)
    {
        int[] rows = _byFirstByte[text.At(0)] ??= RowsFor(text.At(0));
        return rows.Length == 0 ? -1 : FindAmong(rows, text, match);
    }

    [MethodImpl(Hot.Path)]
    private int FindAmong(int[] rows, ReadOnlySpan<byte> text, ShapeMatch match)
    {
        match.BeginText();
        foreach (int row in rows)
        {
            if (shapes[row].IsMatch(text, match))
            {
                return row;
            }
        }

        return -1;
    }

    private int[] RowsFor(byte first) =>
        [.. Enumerable.Range(0, shapes.Length).Where(row => shapes[row].Steps.First(step => !step.IsMark).MayStartWith(first))];
}
