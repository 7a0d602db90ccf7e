using System.Runtime.CompilerServices;

namespace CvmCoverage.Times;

/// <summary>Rules out most layouts of a date by a text's first digits and the byte that follows them.</summary>
internal sealed class LayoutIndex(string[] layouts)
{
    private const int MostDigits = 8;

    private readonly ulong[] _byDigits = Build(layouts, MostDigits + 1, AllowsDigits);
    private readonly ulong[] _byDivider = Build(layouts, byte.MaxValue + 1, AllowsDivider);

    /// <summary>A bit for each layout that may start here. The lowest is the first layout's.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong Candidates(ReadOnlySpan<byte> text, int at)
    {
        int end = AsciiText.SkipDigits(text, at);
        return _byDigits[Math.Min(end - at, MostDigits)] & _byDivider[text.At(end)];
    }

    private static bool AllowsDigits(string layout, int digits) => layout[0] switch
    {
        'N' => digits == 0,
        _ when char.IsLetter(layout[1]) => digits >= 6,
        'Y' => digits == 4,
        _ => digits is 1 or 2,
    };

    private static bool AllowsDivider(string layout, int divider) =>
        layout[0] == 'N' || char.IsLetter(layout[1]) || layout[1] == divider;

    private static ulong[] Build(string[] layouts, int count, Func<string, int, bool> allows)
    {
        ulong[] sets = new ulong[count];
        for (int key = 0; key < count; key++)
        {
            for (int number = 0; number < layouts.Length; number++)
            {
                sets[key] |= allows(layouts[number], key) ? 1UL << number : 0;
            }
        }

        return sets;
    }
}
