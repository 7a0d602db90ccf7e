namespace CvmCoverage.Sampling;

/// <summary>
/// Algorithm 1 of Hernandez-Suarez, "Estimating Coverage in Streams via a Modified CVM Method". The line numbers in
/// the comments are the paper's. Given its size, the buffer is a uniform sample of the stream without replacement.
/// </summary>
internal sealed class Sampler(int capacity, Generator generator, SampleBuffer buffer, int round, long gap)
{
    /// <summary>Only a stream of about 2^63 items, more than can be counted, would go beyond this round.</summary>
    public const int LastRound = 62;

    // Line 2: p ← 1, X ← ∅.
    public Sampler(int capacity, long seed)
        : this(capacity, Generator.FromSeed(seed), new SampleBuffer(), round: 0, gap: 0)
    {
    }

    /// <summary>The paper's n.</summary>
    public int Capacity { get; private set; } = capacity;

    /// <summary>The paper's X.</summary>
    public SampleBuffer Buffer { get; } = buffer;

    public Generator Generator { get; } = generator;

    /// <summary>How often the rate has been halved.</summary>
    public int Round { get; private set; } = round;

    /// <summary>The paper's p.</summary>
    public double Rate => 1.0 / (1L << Round);

    /// <summary>
    /// How many items go by before the next is admitted. Line 4 flips a coin for every item; drawing the length of
    /// each run of tails has the same distribution, and lets a reader skip items without looking at them.
    /// </summary>
    public long Gap { get; private set; } = gap;

    public Sampler Copy() => new(Capacity, Generator.Copy(), Buffer.Copy(), Round, Gap);

    /// <summary>Lets items go by: at most <see cref="Gap"/> of them.</summary>
    public void Pass(long count) => Gap -= count;

    /// <summary>Takes the item that ends the gap.</summary>
    public void Admit(ulong classId, string name)
    {
        Buffer.Add(classId, name); // Line 4.
        HalveWhileFull();
        DrawGap();
    }

    /// <summary>Moves on when the record that ends the gap turns out to hold no item.</summary>
    public void AdmitNothing() => DrawGap();

    /// <summary>
    /// Takes in another sampler's items. Thinning both samples to the lower rate, uniting them and halving while full
    /// has the distribution of one sampler over both streams.
    /// </summary>
    public void Absorb(Sampler other)
    {
        if (other.Round > Round)
        {
            Buffer.Keep(() => Generator.AllHeads(other.Round - Round));
            Round = other.Round;
        }

        int flips = Round - other.Round;
        foreach (ulong classId in other.Buffer.Items.Where(_ => flips == 0 || Generator.AllHeads(flips)))
        {
            Buffer.Add(classId, other.Buffer.Find(classId)!.Name);
        }

        Capacity = Math.Min(Capacity, other.Capacity);
        HalveWhileFull();
        DrawGap();
    }

    private void HalveWhileFull()
    {
        // Line 5. Where nothing was evicted, lines 8 and 9 give up; halving again keeps the sample uniform.
        while (Buffer.Count >= Capacity)
        {
            Buffer.Keep(() => Generator.AllHeads(1)); // Line 6.
            Round = Math.Min(Round + 1, LastRound); // Line 7.
        }
    }

    private void DrawGap() => Gap = Round == 0 ? 0 : Generator.Geometric(Rate);
}
