using System.Runtime.CompilerServices;

namespace CvmCoverage.Choosing;

/// <summary>Which records are items: -Where, -Except, -After and -Before. Each thread has a copy of its own.</summary>
/// <param name="Where">Any of these must hold, if there are any.</param>
/// <param name="Except">None of these may.</param>
internal sealed record Choice(ItemTest[] Where, ItemTest[] Except)
{
    private TextBuffer _unused = new();
    private bool _needsClass;

    /// <summary>The classes that -Where was given. An item of one of them needs to pass no other test of it.</summary>
    public HashSet<ulong>? WhereClasses { get; init; }

    public HashSet<ulong>? ExceptClasses { get; init; }

    /// <summary>A record that is chosen may still have items that are not.</summary>
    public bool HasClasses => (WhereClasses ?? ExceptClasses) is not null;

    /// <summary>Ticks in UTC.</summary>
    public long After { get; init; }

    public long Before { get; init; } = long.MaxValue;

    /// <summary>A record with no time is left out.</summary>
    public bool NeedsTime { get; init; }

    /// <summary>The ledger's positions of the tests' keys.</summary>
    public int[] Keys { get; init; } = [];

    /// <summary>What every chosen record's text has, if that is known.</summary>
    public Literal? Start => Where is [var only] && WhereClasses is null ? only.Start : null;

    public Choice Copy() => this with
    {
        Where = Array.ConvertAll(Where, test => test.Copy()),
        Except = Array.ConvertAll(Except, test => test.Copy()),
        _unused = new TextBuffer(),
    };

    [MethodImpl(Hot.Inline)]
    public SkipReason Judge(Records records)
    {
        // A test that fails early must not hide whether any record has its other keys.
        foreach (int position in Keys)
        {
            if (!records.Values.Wanted.HasFound(position))
            {
                records.Values.Append(_unused.Clear(), position, count: 1);
            }
        }

        _needsClass = (Where.Length > 0 || WhereClasses is not null) && !AnyHolds(Where, records);
        if ((_needsClass && WhereClasses is null) || AnyHolds(Except, records))
        {
            return SkipReason.Unwanted;
        }

        if (!NeedsTime)
        {
            return SkipReason.None;
        }

        long time = records.Facts.Time;
        return time == Instant.None
            ? SkipReason.NoTime
            : time < After || time >= Before ? SkipReason.OutOfTime : SkipReason.None;
    }

    /// <summary>Whether an item of the record that was just judged is chosen.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Admits(ulong classId) =>
        (!_needsClass || WhereClasses!.Contains(classId)) && ExceptClasses?.Contains(classId) is not true;

    [MethodImpl(Hot.Inline)]
    private static bool AnyHolds(ItemTest[] tests, Records records)
    {
        foreach (ItemTest test in tests)
        {
            if (test.Holds(records))
            {
                return true;
            }
        }

        return false;
    }
}
