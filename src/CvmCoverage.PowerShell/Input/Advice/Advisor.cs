using System.Runtime.CompilerServices;

namespace CvmCoverage.Input;

/// <summary>
/// The warnings for a result that is right, but says little, and the errors that only the end can show.
/// </summary>
internal sealed class Advisor(
    ICaller caller, ItemSink sink, PropertyLedger ledger, TextSelectors selectors, ReadOptions options)
{
    private const int FairSample = 50;
    private const int LinesInSample = 400;
    private const int MostSamples = 3;

    // A loop that adds to one estimator runs many commands, and should still get one warning.
    private static readonly ConditionalWeakTable<CoverageEstimator, object> Advised = new();

    private readonly CoverageEstimator? _estimator = (sink as ItemFeed)?.Estimator;
    private readonly bool _takesLines =
        ledger.ClassCount == 0 && !options.Entries && selectors is { Pattern: null, Word: false };
    private readonly List<byte[]> _samples = [];
    private readonly TextBuffer _piped = new();
    private int _pipedLines;
    private bool _warnedOfMissing;
    private bool _warnedOfTimes;
    private bool _hasAdvised;

    /// <summary>The command is most likely one of many in a loop, which adds items one at a time.</summary>
    public bool HadItemsBefore => _estimator?.ItemCount > sink.Added;

    /// <summary>It would like to see how the input starts.</summary>
    public bool WantsSample =>
        _takesLines && !_hasAdvised && _pipedLines < LinesInSample && _samples.Count < MostSamples;

    public void Sample(byte[] start) => _samples.Add(start);

    public void Sample(string line)
    {
        _piped.Append(Parts.Cut(line) + "\n");
        _pipedLines++;
    }

    /// <summary>Why there can be no result, if there is such a reason.</summary>
    public CoverageException? Fault()
    {
        if (ledger.Missing.Length > 0)
        {
            return ledger.NotFound();
        }

        bool hasNoTimes =
            sink.SkippedFor(SkipReason.NoTime) > 0 && sink.Added + sink.SkippedFor(SkipReason.OutOfTime) == 0
            && sink.Skipped == sink.SkippedFor(SkipReason.Failed);
        return !hasNoTimes ? null : new CoverageException(
            CvmCoverage.Fault.TimeNotFound,
            "No item has a time that can be read. Say where it is with -TimeProperty, and how it is written with "
                + "-TimeFormat, as in -TimeFormat 'dd/MM/yyyy HH:mm:ss'.");
    }

    /// <summary>For a stream that may never end, where the error for a misspelt property would never come.</summary>
    public void WarnSoFar()
    {
        if (!_warnedOfMissing && ledger.Missing.Length > 0)
        {
            _warnedOfMissing = true;
            caller.WriteWarning(ledger.NotFound(" Until an item has it, it is an empty part of every class.").Message);
        }

        WarnOfTimes();
        AdviseOnSelector();
    }

    /// <param name="isExplained">There is a known reason why the result may be odd.</param>
    public void WarnAtEnd(bool isExplained)
    {
        WarnOfTimes();
        if (isExplained)
        {
            return;
        }

        if (sink.HasOnlySkipped && sink.Skipped > (HadItemsBefore ? 1 : 0))
        {
            string reasons = Reasons(each => each < SkipReason.Unwanted);
            caller.WriteWarning($"Every item was skipped: {reasons}. Check the input and the selector.");
        }
        else if (sink.Added == 0 && sink.Excluded > (HadItemsBefore ? 1 : 0))
        {
            caller.WriteWarning(
                $"No item was chosen: {Reasons(each => each >= SkipReason.Unwanted)}. A text in -Where is a regex, and "
                    + "the values of a hashtable are wildcards. To see which values a property has, name it in "
                    + "-Property.");
        }

        AdviseOnSelector();
    }

    // With this many classes among the items, at least 95 % of the items are singletons.
    private static bool IsMostlySingletons(EstimatorState state) =>
        state.SampleSize >= FairSample && state.Sampler.Buffer.ClassCount >= 0.975 * state.SampleSize;

    // The first trace may come long after the lines that were sampled.
    private static bool HasFrames(EstimatorState state) =>
        new ClassHasher(state.CaseSensitive).TryHash(StackFrames.Text, out ulong id) && state.List?.Find(id).Count > 0;

    private string Reasons(Func<SkipReason, bool> isWanted)
    {
        (SkipReason Reason, string Text)[] reasons =
        [
            (SkipReason.Blank, "had a null, empty or blank value"),
            (SkipReason.NoMatch, "did not match -Pattern"),
            (SkipReason.NoWord, "had no word"),
            (SkipReason.Failed, "could not be read or selected (see the errors)"),
            (SkipReason.Unwanted, "did not pass -Where or -Except"),
            (SkipReason.OutOfTime, "were not within -After and -Before"),
            (SkipReason.NoTime, "had no time"),
        ];
        return string.Join(", ", reasons
            .Where(each => isWanted(each.Reason) && sink.SkippedFor(each.Reason) > 0)
            .Select(each => $"{Printable.Number(sink.SkippedFor(each.Reason))} {each.Text}"));
    }

    private void WarnOfTimes()
    {
        if (!_warnedOfTimes && sink.SkippedFor(SkipReason.NoTime) is var count and > 0)
        {
            _warnedOfTimes = true;
            caller.WriteWarning(
                $"{Printable.Count(count, "item")} with no time {(count == 1 ? "was" : "were")} left out. "
                    + "If there is a time, say where with -TimeProperty, and how it is written with -TimeFormat.");
        }
    }

    private void AdviseOnSelector()
    {
        if (!_takesLines || _hasAdvised || (_estimator is not null && Advised.TryGetValue(_estimator, out _))
            || Advice() is not { } advice)
        {
            return;
        }

        _hasAdvised = true;
        if (_estimator is not null)
        {
            Advised.GetValue(_estimator, _ => true);
        }

        caller.WriteWarning(advice);
    }

    private string? Advice()
    {
        const string Instead =
            "Group them with -Entry or -Template, or select a part of each with -Pattern or -Property.";
        IEnumerable<EntryHints> hints = _samples.Append(_piped.Text.ToArray()).Where(start => start.Length > 0)
            .Select(start => new EntryHints(start));
        if (selectors.Template)
        {
            string? obstacle = _estimator?.Use(HasFrames) is true
                ? "stack traces"
                : hints.Select(each => each.Obstacle).FirstOrDefault(each => each is not null);
            return obstacle is null ? null
                : $"The log has {obstacle}, and -Template takes each line for an item. Use -Entry in its place, which "
                    + "reads whole entries.";
        }

        if (_estimator?.Use(IsMostlySingletons) is true)
        {
            return "Nearly every sampled item is a class of its own, as when log lines carry times or ids. " + Instead;
        }

        return sink is not UncoveredFilter && sink.Added >= FairSample && hints.Any(each => each.IsRawLog)
            ? "The lines carry times, so those of one kind of message are many classes. " + Instead
            : null;
    }
}
