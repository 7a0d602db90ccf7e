using System.Runtime.CompilerServices;

namespace CvmCoverage.Choosing;

/// <summary>-GroupBy and -Interval.</summary>
/// <param name="First">The ledger's position of the first property to group by.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Interval">Its ticks, or 0.</param>
internal sealed record Grouping(int First, int Count, long Interval, TimeZoneInfo? Zone = null);

/// <summary>What tells one group from another: the id of its values, and its start in ticks, or 0.</summary>
internal readonly record struct GroupKey(ulong Id, long Start)
{
    public override int GetHashCode() => (int)((Id ^ (ulong)Start) * 0x9E3779B97F4A7C15 >> 32);
}

/// <summary>Finds the group of one record after another. Each thread has its own.</summary>
internal sealed class Grouper(Grouping grouping, bool caseSensitive)
{
    private readonly ClassHasher _hasher = new(caseSensitive);
    private readonly LocalZone _zone = new(grouping.Zone ?? TimeZoneInfo.Local);

    /// <param name="names">Gets the text of the group's values.</param>
    [MethodImpl(Hot.Inline)]
    public GroupKey KeyOf(Records records, TextBuffer names)
    {
        ulong id = 0;
        if (grouping.Count > 0)
        {
            int start = names.Length;
            records.Values.Append(names, grouping.First, grouping.Count);
            _hasher.TryHash(names.Text[start..], out id);
        }

        return new GroupKey(
            id, grouping.Interval == 0 ? 0 : _zone.StartOfInterval(records.Facts.Time, grouping.Interval));
    }
}
