using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Baselines;

/// <summary>
/// The families among some names: three or more that differ only in one <see cref="Run"/>, as those of
/// "Payment declined for customer *" do.
/// </summary>
internal sealed class Families
{
    private const int FewestMembers = 3;
    private const int RunsInUsualName = 24;

    private static readonly char[] Gaps = [' ', '=', ','];

    private readonly RunFinder _runs;
    private readonly Dictionary<ulong, Family> _byKey = [];

    /// <summary>None, until some are added.</summary>
    public Families(bool caseSensitive) => _runs = new RunFinder(caseSensitive);

    public bool IsEmpty => _byKey.Count == 0;

    /// <summary>
    /// Gives each new class the pattern of the family that it would join: one of known classes, or one that three new
    /// classes make with a known one. Either is what -Generalize would write, were the new classes accepted.
    /// </summary>
    public static void Suggest(CoverageClass[] news, Baseline baseline, bool caseSensitive, StopSignal stop)
    {
        if (news.Length == 0)
        {
            return;
        }

        string[] known =
            [.. baseline.Known.Where(each => !each.IsPattern).Select(each => each.Listed.Name).OfType<string>()];
        string[] names = [.. known, .. news.Select(each => each.Name ?? "")];
        var largest = new Family?[news.Length];
        foreach ((int name, Family family) in new Families(caseSensitive).Gather(names, known.Length, stop))
        {
            int at = name - known.Length;
            if (at >= 0 && family.IsJoinedBy(news[at]) && family.Size > (largest[at]?.Size ?? 0))
            {
                largest[at] = family;
            }
        }

        for (int at = 0; at < news.Length; at++)
        {
            news[at].Pattern = largest[at]?.Pattern;
        }
    }

    /// <param name="names">Each class once.</param>
    public static Families Among(string[] names, bool caseSensitive, StopSignal stop)
    {
        var families = new Families(caseSensitive);
        foreach ((_, Family family) in families.Gather(names, names.Length, stop))
        {
            if (family.IsOne)
            {
                families._byKey[family.Key] = family;
            }
        }

        return families;
    }

    /// <summary>The texts before and after a pattern's only star, or null if it has another number of them.</summary>
    public static (string Start, string End)? EndsOf(string pattern)
    {
        List<string> ends = [];
        var text = new StringBuilder();
        for (int at = 0; at < pattern.Length; at++)
        {
            if (pattern[at] == '*')
            {
                ends.Add(text.ToString());
                text.Clear();
            }
            else
            {
                text.Append(pattern[at] == '`' && at + 1 < pattern.Length ? pattern[++at] : pattern[at]);
            }
        }

        return ends is [var start] ? (start, text.ToString()) : null;
    }

    /// <summary>Adds the family of a pattern that <see cref="EndsOf"/> accepts.</summary>
    public void Add(string pattern)
    {
        (string start, string end) = EndsOf(pattern)!.Value;
        _byKey[_runs.KeyOf(start, end)] = new Family("", default) { Pattern = pattern };
    }

    /// <summary>That of the largest family which the name would join.</summary>
    [MethodImpl(Hot.Path)]
    public string? PatternFor(string name)
    {
        Family? largest = null;
        foreach (Run run in _runs.Of(name))
        {
            if (_byKey.TryGetValue(run.Key, out Family? family) && (largest is null || family.Size > largest.Size))
            {
                largest = family;
            }
        }

        return largest?.Pattern;
    }

    [MethodImpl(Hot.Inline)]
    private static int SlotOf(ulong key, int slots) => (int)(((key >> 32) * (ulong)slots) >> 32);

    // Nearly every key is met only once. A small table of counts shows most of those, which are left out.
    [MethodImpl(Hot.Path)]
    private static List<int> NumbersOfShared(List<Run> runs)
    {
        byte[] counts = new byte[(4L * runs.Count) + 1];
        foreach (Run run in runs)
        {
            ref byte count = ref counts[SlotOf(run.Key, counts.Length)];
            count += (byte)(count < FewestMembers ? 1 : 0);
        }

        List<int> shared = [];
        for (int number = 0; number < runs.Count; number++)
        {
            if (counts[SlotOf(runs[number].Key, counts.Length)] == FewestMembers)
            {
                shared.Add(number);
            }
        }

        return shared;
    }

    // Puts each name with those that share one of its runs. Only known names, which come first, start a group.
    [MethodImpl(Hot.Path)]
    private List<(int Name, Family Group)> Gather(string[] names, int knownCount, StopSignal stop)
    {
        List<Run> runs = new(RunsInUsualName * Math.Min(names.Length, 1_000_000));
        int[] ends = new int[names.Length];
        for (int name = 0; name < names.Length; name++)
        {
            stop.ThrowIfRaised();
            runs.AddRange(_runs.Of(names[name]));
            ends[name] = runs.Count;
        }

        Dictionary<ulong, Family> groups = [];
        List<(int, Family)> members = [];
        int owner = 0;
        foreach (int number in NumbersOfShared(runs))
        {
            stop.ThrowIfRaised();
            while (number >= ends[owner])
            {
                owner++;
            }

            Run run = runs[number];
            if (!groups.TryGetValue(run.Key, out Family? group) && owner < knownCount)
            {
                group = new Family(names[owner], run);
                groups.Add(run.Key, group);
            }

            if (group is not null)
            {
                group.Add(names[owner], run, isKnown: owner < knownCount);
                members.Add((owner, group));
            }
        }

        return members;
    }

    private sealed class Family(string first, Run firstRun)
    {
        private int _verbs;
        private int _known;
        private bool _variesAtStart;
        private bool _variesAtEnd;

        public int Size { get; private set; }

        public ulong Key => firstRun.Key;

        /// <summary>
        /// A word that all its runs start or end with belongs to the pattern. Runs such as "started" and "stopping" are
        /// different things that happened, and no names.
        /// </summary>
        public bool IsOne => Size >= FewestMembers && _variesAtStart && _variesAtEnd && 2 * _verbs <= Size;

        public string Pattern
        {
            get => field ??= Wildcard.Escape(first.Substring(0, firstRun.Start)) + "*"
                + Wildcard.Escape(first.Substring(firstRun.End));
            init;
        }

        /// <summary>Several new errors that are alike may well be one new fault, so they need a known family.</summary>
        public bool IsJoinedBy(CoverageClass added) => IsOne
            && (_known >= FewestMembers || (Size - _known >= FewestMembers && added.Level is not ("Error" or "Fatal")));

        [MethodImpl(Hot.Path)]
        public void Add(string name, Run run, bool isKnown)
        {
            _known += isKnown ? 1 : 0;
            Size++;
            _verbs += IsAt(name, run.End - 2, "ed") || IsAt(name, run.End - 3, "ing") ? 1 : 0;
            if (Size > 1)
            {
                _variesAtStart = _variesAtStart || Differ(name, FirstWord(name, run), FirstWord(first, firstRun));
                _variesAtEnd = _variesAtEnd || Differ(name, LastWord(name, run), LastWord(first, firstRun));
            }
        }

        private static Run FirstWord(string name, Run run) =>
            name.IndexOfAny(Gaps, run.Start, run.Length) is var gap and >= 0 ? run with { End = gap } : run;

        private static Run LastWord(string name, Run run) =>
            name.LastIndexOfAny(Gaps, run.End - 1, run.Length) is var gap and >= 0 ? run with { Start = gap + 1 } : run;

        private bool Differ(string name, Run own, Run other) =>
            own.Length != other.Length || string.CompareOrdinal(name, own.Start, first, other.Start, own.Length) != 0;

        private static bool IsAt(string name, int at, string text) =>
            at >= 0 && string.CompareOrdinal(name, at, text, 0, text.Length) == 0;
    }
}
