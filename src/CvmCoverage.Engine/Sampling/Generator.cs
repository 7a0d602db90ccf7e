namespace CvmCoverage.Sampling;

/// <summary>
/// xoshiro256** (Blackman and Vigna), seeded through SplitMix64. <see cref="Random"/> will not do: its state cannot be
/// saved, and its sequence is not promised to stay the same.
/// </summary>
internal sealed class Generator(ulong a, ulong b, ulong c, ulong d)
{
    public const long LongestGap = 1L << 62;

    public ulong[] State => [a, b, c, d];

    public static Generator FromSeed(long seed)
    {
        ulong counter = (ulong)seed;
        return new Generator(SplitMix(), SplitMix(), SplitMix(), SplitMix());

        ulong SplitMix()
        {
            ulong mixed = counter += 0x9E3779B97F4A7C15;
            mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
            mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
            return mixed ^ (mixed >> 31);
        }
    }

    /// <summary>A seed of 53 bits, so that it survives a JSON reader that holds numbers as doubles.</summary>
    public static long RandomSeed() => (long)(BitConverter.ToUInt64(Guid.NewGuid().ToByteArray(), 8) >> 11);

    public Generator Copy() => new(a, b, c, d);

    public ulong Next()
    {
        ulong result = RotateLeft(b * 5, 7) * 9;
        ulong shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = RotateLeft(d, 45);
        return result;
    }

    /// <summary>True with probability 2^-<paramref name="flips"/>, for 1 to 63 flips.</summary>
    public bool AllHeads(int flips) => Next() >> (64 - flips) == 0;

    /// <summary>The number of failures before the first success, when each trial has the given chance.</summary>
    public long Geometric(double chance)
    {
        double uniform = ((Next() >> 11) + 1) / (double)(1L << 53);

        // Below 2^-53, 1 − chance rounds to 1; there log(1 − chance) is −chance to full precision.
        double logFailure = chance < 1e-16 ? -chance : Math.Log(1 - chance);
        return (long)Math.Min(Math.Log(uniform) / logFailure, LongestGap);
    }

    private static ulong RotateLeft(ulong value, int bits) => (value << bits) | (value >> (64 - bits));
}
