using System.Runtime.CompilerServices;
using CvmCoverage.Classes.Templates;
using CvmCoverage.Feeding;
using CvmCoverage.Reading;
using CvmCoverage.Sampling;

namespace CvmCoverage.Input;

/// <summary>The warnings for a result that is right, but says little.</summary>
internal sealed class Advisor(ICaller caller, ItemSink sink, PropertyLedger ledger, TextSelectors selectors)
{
    private const int FairSample = 50;

    // A loop that adds to one estimator runs many commands, and should still get one warning.
    private static readonly ConditionalWeakTable<CoverageEstimator, object> WarnedOfSingletons = new();

    private readonly CoverageEstimator? _estimator = (sink as ItemFeed)?.Estimator;
    private bool _warnedOfMissing;

    /// <summary>The command is most likely one of many in a loop, which adds items one at a time.</summary>
    public bool HadItemsBefore => _estimator?.ItemCount > sink.Added;

    /// <summary>For a stream that may never end, where the error for a misspelt property would never come.</summary>
    public void WarnSoFar()
    {
        if (!_warnedOfMissing && ledger.Missing.Length > 0)
        {
            _warnedOfMissing = true;
            caller.WriteWarning(ledger.NotFound(" Until an item has it, it is an empty part of every class.").Message);
        }

        WarnOfSingletons();
    }

    public void WarnAtEnd()
    {
        if (sink.HasOnlySkipped && sink.Skipped > (HadItemsBefore ? 1 : 0))
        {
            (SkipReason Reason, string Text)[] reasons =
            [
                (SkipReason.Blank, "had a null, empty or blank value"),
                (SkipReason.NoMatch, "did not match -Pattern"),
                (SkipReason.NoWord, "had no word"),
                (SkipReason.Failed, "could not be read or selected (see the errors)"),
            ];
            string counts = string.Join(", ", reasons
                .Where(each => sink.SkippedFor(each.Reason) > 0)
                .Select(each => $"{Printable.Number(sink.SkippedFor(each.Reason))} {each.Text}"));
            caller.WriteWarning($"Every item was skipped: {counts}. Check the input and the selector.");
        }

        WarnOfSingletons();
    }

    // With this many classes among the items, at least 95 % of the items are singletons.
    private static bool IsMostlySingletons(EstimatorState state) =>
        state.SampleSize >= FairSample && state.Sampler.Buffer.ClassCount >= 0.975 * state.SampleSize;

    private void WarnOfSingletons()
    {
        bool hasSelector = ledger.Names.Count > 0 || selectors is not { Pattern: null, Word: false, Template: false };
        if (hasSelector || _estimator is null || !_estimator.Use(IsMostlySingletons))
        {
            return;
        }

        if (WarnedOfSingletons.TryGetValue(_estimator, out _))
        {
            return;
        }

        WarnedOfSingletons.GetValue(_estimator, _ => true);
        caller.WriteWarning(
            "Nearly every sampled item is a class of its own, as when log lines carry times or ids. "
                + "Group them with -Template, or select a part of each with -Pattern or -Property.");
    }
}
