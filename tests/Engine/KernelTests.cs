using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CvmCoverage.Tests;

public class KernelTests
{
    [Fact]
    public void A_token_that_skips_its_letters_is_that_of_the_plain_loop()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            byte[] text = random.GetItems(trial % 2 == 0 ? "abcfgzAFGZabcxyzqwer@[`{ 9.é"u8 : "abcdefABCDEF_"u8, random.Next(40));
            Assert.Equal(Token.ScanOn(text, default), Token.ScanAll(text, 0));
        }
    }

    [Fact]
    public void The_vector_searches_find_what_the_obvious_loops_find()
    {
        var random = new Random(1);
        for (int run = 0; run < 20_000; run++)
        {
            int rarity = random.Next(2, 200);
            byte[] text = [.. Enumerable.Range(0, random.Next(200)).Select(_ => random.Next(rarity) == 0 ? (byte)random.Next(256) : "aZ, "u8[random.Next(4)])];
            int First(Predicate<byte> isWanted, int from = 0) => Array.FindIndex(text, from, isWanted) is >= 0 and var at ? at : text.Length;

            Assert.Equal(First(value => value is 0 or >= 0xEF), ByteSearch.ZeroOrHigh(text));
            int start = random.Next(text.Length + 1);
            Assert.Equal(First(value => (char)value is < ' ' or '"' or '\\', start), ByteSearch.QuoteOrEscape(text, start));

            byte[] shape = new byte[text.Length];
            DigitKernels.Zero(text, shape);
            Assert.Equal(text.Select(value => char.IsAsciiDigit((char)value) ? (byte)'0' : value), shape);
            Assert.Equal(DigitKernels.Hash(shape), DigitKernels.Hash(text));
            Assert.True(DigitKernels.StartsWith(text, shape.AsSpan(0, start)));
            if (start > 0)
            {
                shape[random.Next(start)] ^= 0x40;
                Assert.False(DigitKernels.StartsWith(text, shape.AsSpan(0, start)));
            }

            Assert.Equal(First(value => (char)value is ' ' or '\t', start), ByteSearch.Blank(text, start));

            int[] places = new int[256];
            int end = First(value => (char)value is '"' or '\r' or '\n');
            Assert.Equal(end, ByteSearch.QuoteOrLineEnd(text, (byte)',', places, out int count));
            Assert.Equal(Enumerable.Range(0, end).Where(at => text[at] == ','), places[..count]);
        }
    }

    [Fact]
    public void Eight_hex_digits_are_found_where_a_regex_finds_them()
    {
        var random = new Random(1);
        for (int run = 0; run < 20_000; run++)
        {
            string text = new(random.GetItems<char>("09afAF0123456bcde/:@G`g", random.Next(150)));
            Match first = Regex.Match(text, "[0-9a-fA-F]{8}|$");
            Assert.Equal(first.Index, ByteSearch.EightHexDigits(Encoding.ASCII.GetBytes(text), 0));
        }
    }

    [Fact]
    public void Doubles_are_written_and_read_by_hand_as_NET_does_it()
    {
        var random = new Random(1);
        double[] edges = [58.0 / 7, 0.1, 2.5, 0.3, 1e23, 5e-324, 2.2250738585072014e-308, double.MaxValue, 9007199254740993, 1e-5, 123456789012345.5];
        IEnumerable<double> drawn = Enumerable.Range(0, 6000).Select(run => run % 2 == 0
            ? BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue))
            : (double)random.Next(1, 1000) / random.Next(1, 1000));
        foreach (double number in edges.Concat(drawn).Where(double.IsFinite))
        {
            foreach (int digits in new[] { 7, 15, 16, 17 })
            {
                string text = number.ToString($"G{digits}", CultureInfo.InvariantCulture);
                Assert.Equal(text, ExactDoubles.Format(number, digits));
                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), ExactDoubles.Parse(text, 53, -1074));
                Assert.Equal(float.Parse(text, CultureInfo.InvariantCulture), (float)ExactDoubles.Parse(text, 24, -149));
            }
        }
    }
}
