using System.Runtime.CompilerServices;

namespace CvmCoverage.Feeding;

/// <summary>Adds each item to the estimator of its group.</summary>
/// <param name="model">An estimator with no items, whose settings each group's has.</param>
internal sealed class GroupFeed(EstimatorState model, Grouping grouping, Action<string> warn) : ItemSink(warn)
{
    public const int GroupLimit = 100_000;

    private const int MostClasses = 4_000_000;

    // What one class of one group costs with a short example, and some room for the results.
    private const int BytesOfClass = 400;

    private readonly Dictionary<GroupKey, Group> _groups = [];
    private readonly SharedNames _names = new();
    private readonly long _classLimit = Math.Min(MostClasses, Memory.Available / BytesOfClass);
    private long _classCount;

    // The groups that were met last, which spares most items the dictionary.
    private readonly Group?[] _recent = new Group?[256];

    public override bool CaseSensitive => model.CaseSensitive;

    public override bool IsStepwise => false;

    /// <summary>By their start, and then the largest first.</summary>
    public IEnumerable<Group> Groups => _groups.Values
        .OrderBy(group => group.Key.Start)
        .ThenByDescending(group => group.ItemCount)
        .ThenBy(group => group.Name, StringComparer.Ordinal);

    protected override string? Adopt(ClassRecipe recipe)
    {
        model.Recipes = ClassRecipe.Unite(model.Recipes, [recipe]);
        model.Interval = grouping.Interval;
        return null;
    }

    protected override void NoteFile(string path) => model.Files = EstimatorState.UniteFiles(model.Files, [path]);

    [MethodImpl(Hot.Path)]
    protected override void TakeItems(Batch batch)
    {
        batch.Names = _names;
        while (batch.MoveNext())
        {
            if (batch.Skipped == SkipReason.None)
            {
                Add(GroupOf(batch), batch);
                continue;
            }

            // What is malformed or was not chosen belongs to no group.
            CountSkipped(batch, state: null);
            if (batch.Skipped < SkipReason.Failed)
            {
                GroupOf(batch).SkippedCount++;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Add(Group group, Batch batch)
    {
        _classCount -= group.ClassCount;
        group.Add(batch);
        _classCount += group.ClassCount;
        Added++;
        if (_classCount > _classLimit)
        {
            throw TooManyClasses();
        }
    }

    private CoverageException TooManyClasses() => new(
        Fault.TooManyGroups,
        $"The {Printable.Count(_groups.Count, "group")} have more than {Printable.Number(_classLimit)} classes among "
            + "them"
            + (_classLimit < MostClasses
                ? ", which is all that this process has memory for. "
                : ", which is the limit. ")
            + "Group by something broader, keep fewer classes of each with -ClassLimit and -BufferSize, or choose "
            + "fewer items with -Where.");

    [MethodImpl(Hot.Inline)]
    private Group GroupOf(Batch batch)
    {
        GroupKey key = batch.Marks.Group;
        ref Group? recent = ref _recent[key.GetHashCode() & (_recent.Length - 1)];
        return recent is not null && recent.Key.Id == key.Id && recent.Key.Start == key.Start
            ? recent
            : recent = Find(batch);
    }

    [MethodImpl(Hot.Path)]
    private Group Find(Batch batch)
    {
        ref readonly Marks marks = ref batch.Marks;
        if (_groups.TryGetValue(marks.Group, out Group? group))
        {
            return group;
        }

        if (_groups.Count == GroupLimit)
        {
            throw new CoverageException(
                Fault.TooManyGroups,
                $"There are more than {Printable.Number(GroupLimit)} groups. Group by something broader or by a longer "
                    + "-Interval, or choose fewer items with -Where. To count the values themselves, name them in "
                    + "-Property.");
        }

        string? name = grouping.Count == 0 ? null : Parts.Name(batch.Groups.Text[marks.GroupStart..marks.GroupEnd]);
        return _groups[marks.Group] = new Group(marks.Group, name, model);
    }
}
