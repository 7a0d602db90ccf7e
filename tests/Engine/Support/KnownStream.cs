namespace CvmCoverage.Tests.Support;

/// <summary>A stream that is kept whole, so that every answer about it can be counted by brute force.</summary>
internal sealed class KnownStream
{
    /// <param name="classes">Each item's class, numbered from 0.</param>
    public KnownStream(IEnumerable<int> classes)
    {
        Classes = [.. classes];
        Counts = new int[Classes.Length == 0 ? 0 : Classes.Max() + 1];
        foreach (int number in Classes)
        {
            Counts[number]++;
        }
    }

    public int[] Classes { get; }

    public int[] Counts { get; }

    public int Length => Classes.Length;

    public int DistinctCount => Counts.Count(count => count > 0);

    public double NewClassChance => (double)Counts.Count(count => count == 1) / Length;

    public static KnownStream OfWords(ReadOnlySpan<byte> utf8)
    {
        var hasher = new ClassHasher(caseSensitive: false);
        var numbers = new Dictionary<ulong, int>();
        var classes = new List<int>();
        for (int at = 0; hasher.TryHash(Words.Next(utf8, ref at), out ulong id);)
        {
            numbers.TryAdd(id, numbers.Count);
            classes.Add(numbers[id]);
        }

        return new KnownStream(classes);
    }

    /// <summary>
    /// Feeds the stream to a new estimator. The hash is fixed, so the keys are salted with the seed to make trials
    /// independent. A class's name is its number.
    /// </summary>
    public EstimatorState Run(int bufferSize, long seed, CoverageMode mode = CoverageMode.Standard, int classLimit = ClassList.UsualLimit) =>
        AddTo(new EstimatorState(bufferSize, seed, caseSensitive: false, mode, classLimit), salt: seed, ..);

    public EstimatorState AddTo(EstimatorState estimator, long salt, Range items)
    {
        var text = new NumberText();
        foreach (int number in Classes.AsSpan(items))
        {
            text.Number = number;
            estimator.Add(Key(number, salt), text);
        }

        return estimator;
    }

    public static ulong Key(int number, long salt) =>
        System.IO.Hashing.XxHash3.HashToUInt64(System.Runtime.InteropServices.MemoryMarshal.AsBytes<long>([number, salt]));

    /// <summary>The mean coverage of a sample that takes each item with probability size / length.</summary>
    public double ExpectedCoverage(long size) =>
        1 - (Counts.CountBy(count => count).Sum(same => (double)same.Value * same.Key * ChanceOfMissing(same.Key, size)) / Length);

    private double ChanceOfMissing(int count, long size)
    {
        double chance = 1;
        for (int item = 0; item < count && chance > 0; item++)
        {
            chance *= (double)(Length - size - item) / (Length - item);
        }

        return chance;
    }

    public static int NumberOf(string name) => int.Parse(name, System.Globalization.CultureInfo.InvariantCulture);

    public int CountOf(string name) => Counts[NumberOf(name)];

    public double TrueCoverage(EstimatorState estimator) =>
        (double)estimator.Sampler.Buffer.Classes().Sum(sampled => CountOf(sampled.Name)) / Length;

    private sealed class NumberText : IItemText
    {
        public int Number { get; set; }

        public bool IsOwnName => false;

        public string Name() => Number.ToString(System.Globalization.CultureInfo.InvariantCulture);

        public string Example() => "an example";

        public (string? Path, long? LineNumber) Source() => default;
    }
}
