using System.Runtime.CompilerServices;

namespace CvmCoverage.Times;

/// <summary>Rules out most <see cref="TimeLayouts"/> by a text's first digits and the byte that follows them.</summary>
internal static class LayoutIndex
{
    private const int MostDigits = 8;

    private static readonly ulong[] ByDigits = Build(MostDigits + 1, AllowsDigits);
    private static readonly ulong[] ByDivider = Build(byte.MaxValue + 1, AllowsDivider);

    /// <summary>A bit for each layout of a date that may start here. The lowest is the first layout's.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong Candidates(ReadOnlySpan<byte> text, int at)
    {
        int end = AsciiText.SkipDigits(text, at);
        return ByDigits[Math.Min(end - at, MostDigits)] & ByDivider[text.At(end)];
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

    private static ulong[] Build(int count, Func<string, int, bool> allows)
    {
        ulong[] sets = new ulong[count];
        for (int key = 0; key < count; key++)
        {
            for (int number = 0; number < TimeLayouts.Dates.Length; number++)
            {
                sets[key] |= allows(TimeLayouts.Dates[number].Layout, key) ? 1UL << number : 0;
            }
        }

        return sets;
    }
}
