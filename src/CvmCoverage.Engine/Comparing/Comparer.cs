using System.Text;

namespace CvmCoverage.Comparing;

/// <summary>Holds one stream against a baseline: each class is new, or is counted under what knows it.</summary>
internal sealed class Comparer(Baseline baseline, EstimatorState stream, StopSignal stop)
{
    private readonly ClassReport _seen = new ClassReport(stream).RequireComplete();
    private readonly bool _mayBeOlder = baseline.MayBeOlder;
    private readonly Tally[] _tallies = new Tally[baseline.Known.Count];
    private readonly HashSet<ulong> _new = [];

    // The items whose older names are not one to one with their classes, and may have been counted anywhere.
    private long _strayItems;
    private bool _hasOlderNames;
    private bool _hasJoinedItems;
    private bool _hasSwallowedNews;

    public CoverageComparison Compare(double minimumRatio)
    {
        foreach (ListedClass listed in _seen.List.Classes)
        {
            stop.ThrowIfRaised();
            Place(listed);
        }

        CoverageClass[] newClasses = _seen.Classes(_new.Contains);
        Array.ForEach(newClasses, each => each.BaselinePath = baseline.Path);
        long newItems = newClasses.Sum(each => each.Count);
        KnownClass[] counted =
            [.. baseline.Known.Where(known => known.Listed.Count > 0 && !_tallies[known.Index].IsInDoubt)];
        double scale = CountChange.Scale(
            [.. counted.Select(known => (known.Listed.Count, _tallies[known.Index].Count)),
                .. newClasses.Select(each => (0L, each.Count))]);
        return new CoverageComparison
        {
            Coverage = stream.ItemCount == 0 ? null : (double)(stream.ItemCount - newItems) / stream.ItemCount,
            ExpectedCoverage = baseline.ExpectedCoverage,
            ItemCount = stream.ItemCount,
            NewItemCount = newItems,
            NewClassCount = newClasses.Length,
            NewClasses = newClasses,
            MissingClasses = Missing(),
            ChangedClasses = Changed(counted, scale, Math.Max(minimumRatio, baseline.SmallestRatio)),
            BaselineItemCount = baseline.ItemCount,
            Stream = stream,
            BaselinePath = baseline.Path,
            Scale = counted.Length > 0 && scale > 0 ? scale : 1,
            HasSwallowedNews = _hasSwallowedNews && baseline.Rules.Recipes.Length > 0,
        };
    }

    private void Place(ListedClass listed)
    {
        string name = _seen.NameOf(listed) ?? "";
        OlderNames older = _mayBeOlder ? listed.Notes?.Older ?? OlderNames.None : OlderNames.None;
        KnownClass? known = baseline.Find(listed.Id);
        KnownClass? formerly = older.Ties == Ties.None ? null : baseline.FindOlder(older, name);
        known ??= formerly ?? baseline.PatternFor(Encoding.UTF8.GetBytes(name));
        if (older.Ties != Ties.None)
        {
            NoteOlder(listed, older, name, isPlain: older.IsOneToOne && (formerly is null || formerly == known));
        }

        if (known is null)
        {
            _new.Add(listed.Id);
            _hasSwallowedNews |= older.Ties.HasFlag(Ties.Swallowed);
            return;
        }

        ref Tally tally = ref _tallies[known.Index];
        tally.IsInDoubt |= (older.Ties != Ties.None && !older.IsOneToOne) || (tally.Count > 0 && !known.IsPattern);
        tally.Count += listed.Count;
        if (known.IsPattern || known.Listed.Id != listed.Id)
        {
            (tally.Members ??= []).Add(listed);
        }
    }

    // Where old and new classes are not one to one, no change is better than a false one.
    private void NoteOlder(ListedClass listed, OlderNames older, string name, bool isPlain)
    {
        _hasOlderNames = true;
        _hasJoinedItems |= older.Ties.HasFlag(Ties.Several);
        if (isPlain)
        {
            return;
        }

        _strayItems += listed.Count;
        foreach (OlderName each in older.Names)
        {
            foreach (KnownClass? known in baseline.WithOtherCause(older, each.Name ?? name)
                .Append(baseline.Find(each.Id)))
            {
                if (known is not null)
                {
                    _tallies[known.Index].IsInDoubt = true;
                }
            }
        }
    }

    private CoverageClass[] Missing()
    {
        IEnumerable<CoverageClass> missing =
            from known in baseline.Known
            where !known.IsPattern && _tallies[known.Index] is { Count: 0, IsInDoubt: false }
            select baseline.ToOutput(known);
        return baseline.ItemCount is null ? [.. missing] : ClassReport.InOrder(missing);
    }

    // Bonferroni's correction: each class is tested at its share of the significance.
    private CoverageChangedClass[] Changed(KnownClass[] counted, double scale, double minimumRatio)
    {
        double unplaced = _hasOlderNames ? Unplaced(counted, scale) : 0;
        IEnumerable<CoverageChangedClass> changed =
            from known in counted
            let before = known.Listed.Count
            let after = _tallies[known.Index].Count
            let ratio = after / (scale * before)
            where scale > 0 && (ratio > minimumRatio || (after + unplaced) / (scale * before) < 1 / minimumRatio)
            where CountChange.Chance(before, after, scale) * counted.Length <= CountChange.Significance
            orderby Math.Abs(Math.Log(ratio)) descending, before descending, known.Listed.Id
            select new CoverageChangedClass(AsSeen(known), scale * before);
        return [.. changed];
    }

    // Only some items' older names are looked up, so what one class lacks may be what another has too much.
    private double Unplaced(KnownClass[] counted, double scale) => _hasJoinedItems
        ? double.PositiveInfinity
        : _strayItems + counted.Sum(known => Math.Max(0, _tallies[known.Index].Count - (scale * known.Listed.Count)));

    // One that has stopped has the example and the times that it had in the baseline.
    private CoverageClass AsSeen(KnownClass known)
    {
        Tally tally = _tallies[known.Index];
        if (known.IsPattern)
        {
            return OfPattern(known.Listed.Name!, tally.Members ?? []);
        }

        return _seen.ToOutput(
            tally.Count == 0 ? known.Listed with { Count = 0 } : tally.Members?[0] ?? _seen.List.Find(known.Listed.Id));
    }

    private CoverageClass OfPattern(string pattern, List<ListedClass> members)
    {
        ListedClass first =
            members.OrderBy(each => each.Notes?.FirstTime ?? 0).ThenBy(each => each.Id).FirstOrDefault();
        var notes = new ClassNotes { Path = first.Notes?.Path, LineNumber = first.Notes?.LineNumber };
        foreach (ClassNotes each in members.Select(each => each.Notes).OfType<ClassNotes>())
        {
            notes.Add(each.FirstTime, each.Level);
            notes.Add(each.LastTime, each.Level);
        }

        CoverageClass whole =
            _seen.ToOutput(first with { Name = pattern, Count = members.Sum(each => each.Count), Notes = notes });
        whole.Pattern = pattern;
        whole.Members = [.. members.Select(each => each.Id)];
        return whole;
    }

    /// <summary>What the stream has of one known class.</summary>
    private struct Tally
    {
        public long Count;

        /// <summary>Its count cannot be held against the baseline's.</summary>
        public bool IsInDoubt;

        /// <summary>The classes that it knows under another name than their own.</summary>
        public List<ListedClass>? Members;
    }
}
