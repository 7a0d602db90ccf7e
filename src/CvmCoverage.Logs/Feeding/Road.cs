namespace CvmCoverage.Feeding;

/// <summary>The way from one command's records to its sink, whether they are a file's or a pipeline's.</summary>
internal sealed class Road(TextSelectors selectors, ItemSink sink, StopSignal stop)
{
    public Classifier Classifier { get; } = new(selectors, sink.CaseSensitive, stop);

    public ItemSink Sink => sink;

    public StopSignal Stop => stop;

    /// <summary>For the records of a file that need them.</summary>
    public IScripts? Scripts { get; init; }

    /// <summary>Tells whether a parsed record is to be counted at all. It is asked once for each, in order.</summary>
    public Func<Records, bool>? Gate { get; set; }

    /// <summary>Is given each record once it has been counted.</summary>
    public Action<Records>? AfterRecord { get; set; }

    private Batch Batch => field ??= new Batch(Classifier);

    /// <summary>Each record must be counted before the next is read, on the caller's thread.</summary>
    public bool IsStepwiseFor(Records records) => sink.IsStepwise || HasStepsFor(records);

    /// <summary>Other threads may classify blocks before their turn.</summary>
    public bool MayWorkAheadOn(Records records) => sink.MayWorkAhead && !HasStepsFor(records);

    /// <summary>Takes all the records that can be read now to the sink, on this thread.</summary>
    public void Carry(Records records) => Classifier.Run(records, Batch, this);

    private bool HasStepsFor(Records records) =>
        records.Values.Scripts is not null || Gate is not null || AfterRecord is not null;
}
