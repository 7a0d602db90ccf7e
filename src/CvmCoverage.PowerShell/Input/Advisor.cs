using System.Runtime.CompilerServices;
using CvmCoverage.Feeding;
using CvmCoverage.Reading;

namespace CvmCoverage.Input;

/// <summary>The warnings for a result that is right, but probably not what was meant.</summary>
internal sealed class Advisor(Cmdlet command, CoverageEstimator estimator, ItemFeed feed, PropertyLedger ledger, bool hasSelector)
{
    private const int FairSample = 50;

    // A loop that adds to one estimator runs many commands, and should still get one warning.
    private static readonly ConditionalWeakTable<CoverageEstimator, object> WarnedOfSingletons = new();

    private bool _warnedOfMissing;

    /// <summary>For a stream that may never end, where the error for a misspelt property would never come.</summary>
    public void WarnSoFar()
    {
        if (!_warnedOfMissing && ledger.Missing.Length > 0)
        {
            _warnedOfMissing = true;
            command.WriteWarning(ledger.NotFound(" Until an item has it, it is an empty part of every class.").Message);
        }

        WarnOfSingletons();
    }

    public void WarnAtEnd()
    {
        // One blank item added to an estimator that has others, as a loop does it, is nothing to remark on.
        if (feed.HasOnlySkipped && feed.Skipped > (estimator.ItemCount == feed.Added ? 0 : 1))
        {
            (SkipReason Reason, string Text)[] reasons =
            [
                (SkipReason.Blank, "had a null, empty or blank value"),
                (SkipReason.NoMatch, "did not match -Pattern"),
                (SkipReason.NoWord, "had no word"),
                (SkipReason.Failed, "could not be read or selected (see the errors)"),
            ];
            IEnumerable<string> counts = reasons
                .Where(each => feed.SkippedFor(each.Reason) > 0)
                .Select(each => $"{Printable.Number(feed.SkippedFor(each.Reason))} {each.Text}");
            command.WriteWarning($"Every item was skipped: {string.Join(", ", counts)}. Check the input and the selector.");
        }

        WarnOfSingletons();
        WarnOfRawText();
    }

    private void WarnOfRawText()
    {
        lock (estimator.Gate)
        {
            if (hasSelector || feed.Added != 1 || estimator.ItemCount != 1 || estimator.State.Sampler.Buffer.Classes() is not [var only] || !only.Name.Contains("\n"))
            {
                return;
            }
        }

        command.WriteWarning("The only item is a text of several lines. To count its lines, leave -Raw out of Get-Content, or use -Path.");
    }

    private void WarnOfSingletons()
    {
        lock (estimator.Gate)
        {
            // With this many classes among the items, at least 95 % of the items are singletons.
            long size = estimator.SampleSize;
            if (hasSelector || size < FairSample || estimator.State.Sampler.Buffer.ClassCount < 0.975 * size || WarnedOfSingletons.TryGetValue(estimator, out _))
            {
                return;
            }

            WarnedOfSingletons.Add(estimator, true);
        }

        command.WriteWarning(
            "Nearly every sampled item is a class of its own, as when log lines carry times or ids. "
                + "Group them with -Template, or select a part of each with -Pattern or -Property.");
    }
}
