using CvmCoverage.Platform;
using CvmCoverage.Reading;

namespace CvmCoverage.Feeding;

/// <summary>The way from one command's records to its sink, whether they are a file's or a pipeline's.</summary>
internal sealed class Road(TextSelectors selectors, ItemSink sink, StopSignal stop)
{
    private readonly Batch _batch = new();

    public Classifier Classifier { get; } = new(selectors, sink.CaseSensitive, stop);

    public ItemSink Sink => sink;

    public StopSignal Stop => stop;

    /// <summary>Takes all the records that can be read now to the sink, on this thread.</summary>
    public void Carry(Records records) => Classifier.Run(records, _batch, sink);
}
