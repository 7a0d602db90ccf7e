namespace CvmCoverage;

/// <summary>All that is remembered of a stream. Threads may share one, and reading it never changes it.</summary>
/// <example>
/// <code>
/// var estimator = new CoverageEstimator(bufferSize: 500);
/// foreach (string line in File.ReadLines("users.log"))
/// {
///     estimator.Add(line);
/// }
///
/// Console.WriteLine($"{estimator.GetEstimate().Coverage:P1}; commonest: {estimator.GetClasses()[0].Name}");
/// </code>
/// </example>
public sealed class CoverageEstimator
{
    internal const int UsualBufferSize = 1000;

    private readonly object _gate = new();
    private readonly EstimatorState _state;
    private TextAdder? _texts;

    /// <summary>Makes an estimator with no items.</summary>
    /// <param name="bufferSize">The sample always holds fewer items than this: 2 to 10,000,000.</param>
    /// <param name="seed">The same seed and items give the same result. By default it is random.</param>
    /// <param name="caseSensitive">Texts that differ only in case are different classes.</param>
    /// <param name="mode">How much of the stream to look at.</param>
    /// <param name="classLimit">The most classes that the class list holds: 1 to 10,000,000.</param>
    /// <exception cref="CoverageException">The buffer size or the class limit is out of range.</exception>
    public CoverageEstimator(
        long bufferSize = UsualBufferSize,
        long? seed = null,
        bool caseSensitive = false,
        CoverageMode mode = CoverageMode.Standard,
        long classLimit = ClassList.UsualLimit)
        : this(new EstimatorState(
            CheckBufferSize(bufferSize), seed ?? Generator.RandomSeed(), caseSensitive, mode, CheckLimit(classLimit)))
    {
    }

    internal CoverageEstimator(EstimatorState state) => _state = state;

    /// <summary>The estimator always holds fewer items than this.</summary>
    public int BufferSize => _state.Sampler.Capacity;

    /// <summary>After a merge, the seed of the first estimator in it.</summary>
    public long Seed => _state.Seeds[0];

    /// <summary>Texts that differ only in case are different classes.</summary>
    public bool CaseSensitive => _state.CaseSensitive;

    /// <summary>How much of the stream it looks at.</summary>
    public CoverageMode Mode => _state.Mode;

    /// <summary>The items added so far, without the skipped. In Fast mode, the records read.</summary>
    public long ItemCount => Use(static state => state.ItemCount);

    /// <summary>The items that had no class. Null in Fast mode, which does not look at most records.</summary>
    public long? SkippedCount => Mode == CoverageMode.Fast ? null : Use(static state => state.SkippedCount);

    /// <summary>The items in the sample.</summary>
    public long SampleSize => Use(static state => state.SampleSize);

    /// <summary>
    /// The bytes that a saved file would hold, without examples. Remoting carries an estimator in this property. It
    /// must be a real one, because the client of an SSH session ignores a module's type file.
    /// </summary>
    public byte[] SavedForm => FileFormat.ToBytes(Snapshot());

    /// <summary>The most classes that the class list holds. Null in Fast mode, which keeps none.</summary>
    public long? ClassLimit => _state.List?.Limit;

    /// <summary>Makes the estimator of all the streams together, and changes none of the given ones.</summary>
    /// <exception cref="CoverageException">There are none, or they differ on case, or they share a seed.</exception>
    public static CoverageEstimator Merge(params CoverageEstimator[] estimators)
    {
        var merger = new Merger(force: false);
        foreach (CoverageEstimator estimator in estimators)
        {
            merger.Add(estimator.Snapshot());
        }

        return new(merger.Finish() ?? throw new CoverageException(Fault.InputRequired, "Give an estimator to merge."));
    }

    /// <summary>Adds one item. Its class is its text, trimmed; null or blank text is skipped.</summary>
    public void Add(string? text)
    {
        lock (_gate)
        {
            (_texts ??= new TextAdder(_state)).Add(text ?? "");
        }
    }

    /// <summary>What is known of the stream so far.</summary>
    /// <param name="confidenceLevel">How often the intervals should hold the truth: above 0 and below 1.</param>
    /// <exception cref="CoverageException">The level is out of range.</exception>
    public CoverageEstimate GetEstimate(double confidenceLevel = Estimates.UsualConfidenceLevel)
    {
        Estimates.CheckConfidenceLevel(confidenceLevel);
        return Estimates.Of(Snapshot(), confidenceLevel);
    }

    /// <summary>
    /// The stream's classes, commonest first: all of them while the estimate has a
    /// <see cref="CoverageEstimate.TrueCoverage"/>, and past <see cref="ClassLimit"/> only the commonest.
    /// </summary>
    /// <exception cref="CoverageException">The estimator is in Fast mode.</exception>
    public CoverageClass[] GetClasses() => new ClassReport(Snapshot()).Classes();

    /// <summary>A copy that later items leave alone. Results and saving work from one.</summary>
    internal EstimatorState Snapshot() => Use(static state => state.Copy());

    internal T Use<T>(Func<EstimatorState, T> step) => Use(step, static (state, step) => step(state));

    /// <summary>Lends the state to one short step, which has it to itself and must not keep it.</summary>
    internal T Use<TArgument, T>(TArgument argument, Func<EstimatorState, TArgument, T> step)
    {
        lock (_gate)
        {
            return step(_state, argument);
        }
    }

    private static int CheckBufferSize(long size) =>
        size is >= EstimatorState.SmallestBuffer and <= EstimatorState.LargestBuffer
            ? (int)size
            : throw new CoverageException(
                Fault.InvalidBufferSize,
                $"-BufferSize must be from {EstimatorState.SmallestBuffer} to "
                    + $"{Printable.Number(EstimatorState.LargestBuffer)}, not {Printable.Number(size)}. "
                    + $"The default is {UsualBufferSize}.");

    private static int CheckLimit(long limit) => limit is >= 1 and <= ClassList.LargestLimit
        ? (int)limit
        : throw new CoverageException(
            Fault.InvalidClassLimit,
            $"-ClassLimit must be from 1 to {Printable.Number(ClassList.LargestLimit)}, "
                + $"not {Printable.Number(limit)}. The default is {ClassList.UsualLimit}.");
}
