using System.Runtime.CompilerServices;

namespace CvmCoverage.Sampling;

/// <summary>
/// Every class with its count, until there are more than L of them, and then the commonest: Misra and Gries's summary,
/// cut at the median as in Anderson and others, "A High-Performance Algorithm for Identifying Frequent Items in Data
/// Streams". Each item adds 1 to Σ (upper bound − floor), and raising the floor by 1 takes more than L/2 from it. So
/// after m items the floor is below 2·m/L.
/// </summary>
internal sealed class ClassList
{
    public const int UsualLimit = 4096;
    public const int LargestLimit = 10_000_000;

    private const int FirstCapacity = 16;

    private ListedClass[] _classes;
    private ClassIndex _index;
    private long[] _bounds = [];

    public ClassList(int limit)
        : this(limit, floor: 0, [])
    {
    }

    /// <summary>Takes over the array. If it has more classes than the limit, the rarest are dropped.</summary>
    public ClassList(int limit, long floor, ListedClass[] classes)
    {
        Limit = limit;
        Floor = floor;
        _classes = classes;
        Count = classes.Length;
        _index = new ClassIndex(classes.Length);
        _index.Rebuild(_classes, Count);
        Trim();
    }

    public int Limit { get; private set; }

    /// <summary>The most items that a class can have had without being listed.</summary>
    public long Floor { get; private set; }

    public int Count { get; private set; }

    public bool IsComplete => Floor == 0;

    /// <summary>The listed classes, in no particular order.</summary>
    public IEnumerable<ListedClass> Classes => _classes.Take(Count);

    /// <param name="limit">A complete list may be given more room.</param>
    public ClassList Copy(int? limit = null)
    {
        ListedClass[] classes = _classes.AsSpan(0, Count).ToArray();
        for (int place = 0; place < classes.Length; place++)
        {
            classes[place].Notes = CopyOf(classes[place].Notes);
            if (classes[place].Notes is { LateExample: { } late } notes)
            {
                classes[place].Example = late();
                notes.LateExample = null;
            }
        }

        return new(limit ?? Limit, Floor, classes);
    }

    /// <summary>The bounds of any class, listed or not.</summary>
    public ListedClass Find(ulong classId)
    {
        int place = _index.Find(_classes, classId, out _);
        return place == ClassIndex.Absent ? new ListedClass { Id = classId, Slack = Floor } : _classes[place];
    }

    /// <summary>2·m/L. A class with more items than this is listed, and has its name.</summary>
    public double SureCount(long streamLength) => 2.0 * streamLength / Limit;

    [MethodImpl(Hot.Inline)]
    public void Add(ulong classId, IItemText text, long streamLength)
    {
        int place = _index.Find(_classes, classId, out int slot);
        if (place != ClassIndex.Absent)
        {
            ref ListedClass listed = ref _classes[place];
            listed.Count++;
            if (listed.Example is null)
            {
                Describe(place, text);
            }

            return;
        }

        place = Enter(classId, slot);

        // After an overflow the texts wait for a second item, so that a stream of distinct lines pays for none.
        if (IsComplete || (Floor + 1.0) * Limit > 2.0 * streamLength)
        {
            Describe(place, text);
        }
    }

    /// <summary>Notes the marks of the item that was just added. A class's example is its earliest item.</summary>
    [MethodImpl(Hot.Inline)]
    public void Mark(ulong classId, in ItemMarks marks, IMarkedText text)
    {
        int place = _index.Find(_classes, classId, out _);
        ref ListedClass listed = ref _classes[place];
        ClassNotes notes = listed.Notes ??= new ClassNotes();
        if (notes.IsEarliest(marks.Time) && listed.Count > 1 && (notes.LateExample = text.LateExample()) is null)
        {
            Describe(place, text);
        }

        notes.Add(marks.Time, marks.Level);

        // Only a complete list can be held against a baseline.
        if (marks.Ties != Ties.None && IsComplete
            && ((marks.Ties & ~notes.Older.Ties) != 0 || OlderNames.IsDue(listed.Count)))
        {
            notes.Older = notes.Older.With(text.Older());
        }
    }

    /// <summary>Adds another list's bounds to these. Where a list lacks a class, it gives 0 to its floor.</summary>
    public ClassList Absorb(ClassList other)
    {
        int ownCount = Count;
        Resize(Math.Max(_classes.Length, Count + other.Count));
        for (int place = 0; place < ownCount; place++)
        {
            ref ListedClass own = ref _classes[place];
            ListedClass theirs = other.Find(own.Id);
            own.Count += theirs.Count;
            own.Slack += theirs.Slack;
            own.Name ??= theirs.Name;
            AbsorbNotes(ref own, theirs);
        }

        foreach (ListedClass theirs in other.Classes)
        {
            if (_index.Find(_classes, theirs.Id, out int slot) == ClassIndex.Absent)
            {
                _index.Set(slot, Count);
                _classes[Count++] = theirs with { Slack = theirs.Slack + Floor, Notes = CopyOf(theirs.Notes) };
            }
        }

        Floor += other.Floor;
        Limit = Math.Min(Limit, other.Limit);
        Trim();
        return this;
    }

    private static ClassNotes? CopyOf(ClassNotes? notes) => notes is null ? null : notes with { };

    // A path and a line number go with their example.
    private static void AbsorbNotes(ref ListedClass own, ListedClass theirs)
    {
        if (theirs.Notes is { } notes)
        {
            own.Notes ??= new ClassNotes();
            if (own.Example is null || (theirs.Example is not null && own.Notes.IsEarliest(notes.FirstTime)))
            {
                own.Example = theirs.Example;
                own.Notes.Path = notes.Path;
                own.Notes.LineNumber = notes.LineNumber;
            }

            own.Notes.Add(notes.FirstTime, notes.Level);
            own.Notes.Add(notes.LastTime, notes.Level);
            if (notes.Older.Ties != Ties.None)
            {
                own.Notes.Older = own.Notes.Older.With(notes.Older);
            }
        }

        own.Example ??= theirs.Example;
    }

    [MethodImpl(Hot.Inline)]
    private int Enter(ulong classId, int slot)
    {
        if (Count == _classes.Length || Count == Limit)
        {
            MakeRoom();
            _index.Find(_classes, classId, out slot);
        }

        // A dropped class may still lie in this place.
        ref ListedClass listed = ref _classes[Count];
        listed.Id = classId;
        listed.Count = 1;
        listed.Slack = Floor;
        listed.Name = null;
        listed.Example = null;
        listed.Notes = null;
        _index.Set(slot, Count);
        return Count++;
    }

    private void Describe(int place, IItemText text)
    {
        string example = text.Example();
        string name = _classes[place].Name ?? (text.IsOwnName ? example : text.Name());
        _classes[place].Name = name;
        _classes[place].Example = example == name ? name : example;
        (string? path, long? line) = text.Source();
        if (path is not null || _classes[place].Notes is not null)
        {
            ClassNotes notes = _classes[place].Notes ??= new ClassNotes();
            notes.Path = path;
            notes.LineNumber = line;
        }
    }

    private void MakeRoom()
    {
        if (Count == Limit)
        {
            KeepAtMost(Limit / 2);
        }
        else
        {
            Resize(Math.Min(Limit, Math.Max(FirstCapacity, 2 * Count)));
        }
    }

    private void Resize(int capacity)
    {
        if (capacity != _classes.Length)
        {
            Array.Resize(ref _classes, capacity);
            _index = new ClassIndex(capacity);
            _index.Rebuild(_classes, Count);
        }
    }

    private void Trim()
    {
        if (Count > Limit)
        {
            KeepAtMost(Limit);
        }
    }

    // Raises the floor to the upper bound that comes next after the highest few, and drops all that are not above it.
    [MethodImpl(Hot.Path)]
    private void KeepAtMost(int most)
    {
        long floor = Floor = Math.Max(Floor, BoundOfRank(most));
        ListedClass[] classes = _classes;
        int kept = 0;
        for (int place = 0; place < Count; place++)
        {
            if (classes[place].UpperBound > floor)
            {
                classes[kept++] = classes[place];
            }
        }

        Count = kept;
        _index.Rebuild(classes, kept);
    }

    // The highest bound has rank 0. Most often the answer is the lowest that there can be, which needs no sorting.
    [MethodImpl(Hot.Path)]
    private long BoundOfRank(int rank)
    {
        ReadOnlySpan<ListedClass> classes = _classes.AsSpan(0, Count);
        long lowest = Floor + 1;
        int higher = 0;
        for (int place = 0; place < classes.Length; place++)
        {
            higher += classes[place].UpperBound > lowest ? 1 : 0;
        }

        return higher <= rank ? lowest : SortedBoundsAbove(lowest)[higher - 1 - rank];
    }

    [MethodImpl(Hot.Path)]
    private ReadOnlySpan<long> SortedBoundsAbove(long lowest)
    {
        if (_bounds.Length < Count)
        {
            _bounds = new long[_classes.Length];
        }

        long[] bounds = _bounds;
        int count = 0;
        for (int place = 0; place < Count; place++)
        {
            bounds[count] = _classes[place].UpperBound;
            count += bounds[count] > lowest ? 1 : 0;
        }

        Array.Sort(bounds, 0, count);
        return bounds.AsSpan(0, count);
    }
}
