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

    private static readonly char[] Gaps = [' ', '=', ','];

    private readonly RunFinder _runs;
    private readonly Dictionary<ulong, Family> _byKey = [];

    /// <summary>None, until some are added.</summary>
    public Families(bool caseSensitive) => _runs = new RunFinder(caseSensitive);

    public bool IsEmpty => _byKey.Count == 0;

    /// <summary>Gives each new class the pattern of the family of known classes that it would join.</summary>
    public static void Suggest(CoverageClass[] news, Baseline baseline, bool caseSensitive, StopSignal stop)
    {
        if (news.Length == 0)
        {
            return;
        }

        string[] known =
            [.. baseline.Known.Where(each => !each.IsPattern).Select(each => each.Listed.Name).OfType<string>()];
        Families families = Among(known, caseSensitive, stop);
        for (int at = 0; at < news.Length && !families.IsEmpty; at++)
        {
            stop.ThrowIfRaised();
            news[at].Pattern = families.PatternFor(news[at].Name ?? "");
        }
    }

    /// <param name="names">Each class once.</param>
    [MethodImpl(Hot.Path)]
    public static Families Among(string[] names, bool caseSensitive, StopSignal stop)
    {
        var families = new Families(caseSensitive);

        // Nearly every key is met only once, and a small table of counts shows most of those.
        List<(int Name, Run Run)> runs = [];
        for (int name = 0; name < names.Length; name++)
        {
            stop.ThrowIfRaised();
            foreach (Run run in families._runs.Of(names[name]))
            {
                runs.Add((name, run));
            }
        }

        byte[] counts = new byte[(4L * runs.Count) + 1];
        foreach ((_, Run run) in runs)
        {
            ref byte count = ref counts[SlotOf(run.Key, counts.Length)];
            count = (byte)Math.Min(count + 1, FewestMembers);
        }

        Dictionary<ulong, Family> candidates = [];
        foreach ((int name, Run run) in runs)
        {
            if (counts[SlotOf(run.Key, counts.Length)] == FewestMembers)
            {
                if (!candidates.TryGetValue(run.Key, out Family? family))
                {
                    candidates[run.Key] = family = new Family(names[name], run);
                }

                family.Add(names[name], run);
            }
        }

        foreach (KeyValuePair<ulong, Family> candidate in candidates.Where(each => each.Value.IsOne))
        {
            families._byKey[candidate.Key] = candidate.Value;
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

    private sealed class Family(string first, Run firstRun)
    {
        private int _verbs;
        private bool _variesAtStart;
        private bool _variesAtEnd;

        public int Size { get; private set; }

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

        [MethodImpl(Hot.Path)]
        public void Add(string name, Run run)
        {
            Size++;
            _verbs += IsAt(name, run.End - 2, "ed") || IsAt(name, run.End - 3, "ing") ? 1 : 0;
            if (Size > 1 && !(_variesAtStart && _variesAtEnd))
            {
                string[] own = name.Substring(run.Start, run.End - run.Start).Split(Gaps);
                string[] others = first.Substring(firstRun.Start, firstRun.End - firstRun.Start).Split(Gaps);
                _variesAtStart |= own[0] != others[0];
                _variesAtEnd |= own[^1] != others[^1];
            }
        }

        private static bool IsAt(string name, int at, string text) =>
            at >= 0 && string.CompareOrdinal(name, at, text, 0, text.Length) == 0;
    }
}
