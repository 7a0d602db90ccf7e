namespace CvmCoverage.Tests.Support;

internal static class Mutations
{
    /// <summary>A few random edits: bytes flipped, replaced, cut, repeated, or taken from the pieces that mean something to a parser.</summary>
    public static byte[] Of(byte[] original, Random random, byte[][] pieces)
    {
        List<byte> bytes = [.. original];
        for (int edits = 1 + random.Next(random.Next(1, 6)); edits > 0; edits--)
        {
            // Headers are short and matter most, so early places are chosen more often.
            int at = (int)(bytes.Count * Math.Pow(random.NextDouble(), random.Next(1, 4)));
            int length = random.Next(Math.Min(bytes.Count - at, 40) + 1);
            (int removed, IEnumerable<byte> inserted) = random.Next(6) switch
            {
                0 when length > 0 => (1, [(byte)(bytes[at] ^ (1 << random.Next(8)))]),
                1 when length > 0 => (1, [(byte)random.Next(256)]),
                2 => (length, []),
                3 => (0, Enumerable.Repeat(bytes.GetRange(at, length), random.Next(50) == 0 ? 3000 : 1).SelectMany(run => run).ToArray()),
                _ => (Math.Min(length, random.Next(2)), pieces[random.Next(pieces.Length)]),
            };
            bytes.RemoveRange(at, removed);
            bytes.InsertRange(at, inserted);
        }

        return [.. bytes];
    }
}
