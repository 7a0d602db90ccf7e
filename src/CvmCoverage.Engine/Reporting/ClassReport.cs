namespace CvmCoverage.Reporting;

/// <summary>The class list of a snapshot as output objects, and what must be said of it if it is incomplete.</summary>
internal sealed class ClassReport
{
    // The distinct count is an estimate, and a limit that is advised should hardly ever turn out too small.
    private const double SafeDeviations = 4;

    // Tomorrow's log should fit too.
    private const double RoomToGrow = 2;

    private readonly EstimatorState _state;
    private readonly string _side;

    /// <param name="state">The snapshot.</param>
    /// <param name="side">What messages call it.</param>
    public ClassReport(EstimatorState state, string side = "stream")
    {
        _state = state;
        _side = side;
        Rules = new ClassRules(state.Recipes, state.CaseSensitive);
        List = state.List ?? throw new CoverageException(
            Fault.ClassesNotKept,
            $"The {side} was measured in Fast mode, which keeps no list of classes. Measure it without -Mode Fast.");
    }

    public ClassList List { get; }

    public ClassRules Rules { get; }

    public string? Warning
    {
        get
        {
            if (List.IsComplete)
            {
                return null;
            }

            IEnumerable<ListedClass> hidden = List.Classes.Where(listed => !IsShown(listed));
            long mostUnlisted = hidden.Select(listed => listed.UpperBound).Append(List.Floor).Max();
            return $"{Overflow()} Every class with more than {Printable.Count(mostUnlisted, "item")} is listed. "
                + $"To list them all with exact counts, {Advice()}";
        }
    }

    /// <summary>Refuses a list that cannot tell whether a class is new.</summary>
    public ClassReport RequireComplete() => List.IsComplete ? this : throw new CoverageException(
        Fault.ClassListIncomplete,
        $"{Overflow()} What is new cannot be told from part of a list: {Advice()}");

    public static CoverageClass[] InOrder(IEnumerable<CoverageClass> classes) =>
        [.. classes.OrderByDescending(each => each.Count).ThenBy(each => each.Name, StringComparer.Ordinal)
            .ThenBy(each => each.Id)];

    /// <summary>The classes, commonest first.</summary>
    public CoverageClass[] Classes(Func<ulong, bool>? isWanted = null) =>
        InOrder(List.Classes.Where(listed => IsShown(listed) && (isWanted is null || isWanted(listed.Id)))
            .Select(ToOutput));

    // To two digits, which is how a person would type it.
    private static long RoundUp(double number)
    {
        double step = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(Math.Max(1, number))) - 1));
        return (long)(Math.Ceiling(number / step) * step);
    }

    public CoverageClass ToOutput(ListedClass listed) => new()
    {
        Name = NameOf(listed),
        Count = listed.Count,
        UpperBound = listed.UpperBound,
        IsExact = listed.Slack == 0,
        Share = listed.Count == 0 ? 0 : (double)listed.Count / _state.ItemCount,
        InSample = _state.Sampler.Buffer.Find(listed.Id) is not null,
        Example = listed.Example,
        Gravity = listed.Notes?.Level ?? Level.None,
        FirstTime = Instant.ToLocal(listed.Notes?.FirstTime ?? Instant.None),
        LastTime = Instant.ToLocal(listed.Notes?.LastTime ?? Instant.None),
        Path = listed.Notes?.Path,
        LineNumber = listed.Notes?.LineNumber,
        Group = _state.Group,
        Start = Instant.ToLocal(_state.Start),
        Id = listed.Id,
        Rules = Rules,
    };

    public string? NameOf(ListedClass listed) => listed.Name ?? _state.Sampler.Buffer.Find(listed.Id)?.Name;

    // A class that is still waiting for its name would be an empty row that says nothing.
    private bool IsShown(ListedClass listed) =>
        listed.Slack == 0 || NameOf(listed) is not null || listed.UpperBound > List.SureCount(_state.ItemCount);

    private Bounded Distinct() => _state.DistinctClasses(_state.StreamCounts()!, SafeDeviations);

    private string Overflow()
    {
        Bounded distinct = Distinct();
        long classes = Math.Max((long)distinct.Value, List.Limit + 1);
        return $"The {_side} has {(distinct.Width > 0 ? "about " : "")}{Printable.Number(classes)} classes, "
            + $"and its list holds at most {Printable.Number(List.Limit)}.";
    }

    private string Advice()
    {
        const string Broader = "make the classes broader with -Entry, -Template or -Pattern.";
        Bounded distinct = Distinct();
        long limit = Math.Min(RoundUp(RoomToGrow * Math.Max(distinct.Upper, List.Limit + 1)), ClassList.LargestLimit);
        return distinct.Value > ClassList.LargestLimit || limit <= List.Limit
            ? $"{Broader} -ClassLimit goes no higher than {Printable.Number(ClassList.LargestLimit)}."
            : FormattableString.Invariant($"measure it again with -ClassLimit {limit}, or {Broader}");
    }
}
