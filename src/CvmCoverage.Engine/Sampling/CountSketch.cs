using System.Runtime.CompilerServices;

namespace CvmCoverage.Sampling;

/// <summary>
/// A Count-Sketch (Charikar, Chen and Farach-Colton) of the whole stream. Each item adds its class's sign to one
/// counter in each row. A row takes 13 of the id's low bits; the class table uses the high ones.
/// </summary>
internal sealed class CountSketch
{
    public const int Rows = 3;
    public const int Width = 1 << WidthBits;
    public const int Size = Rows * Width;

    private const int WidthBits = 12;

    /// <summary>The rows, one after another.</summary>
    public long[] Counters { get; } = new long[Size];

    [MethodImpl(Hot.Inline)]
    public static (int Index, int Sign) Cell(ulong classId, int row)
    {
        int bits = (int)(classId >> (row * (WidthBits + 1)));
        return ((row * Width) + (bits & (Width - 1)), 1 - (2 * ((bits >> WidthBits) & 1)));
    }

    [MethodImpl(Hot.Path)]
    public void Add(ulong classId)
    {
        for (int row = 0; row < Rows; row++)
        {
            (int index, int sign) = Cell(classId, row);
            Counters[index] += sign;
        }
    }

    public CountSketch Absorb(CountSketch other)
    {
        for (int index = 0; index < Size; index++)
        {
            Counters[index] += other.Counters[index];
        }

        return this;
    }
}
