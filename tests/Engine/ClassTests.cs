using System.Globalization;
using System.Text;

namespace CvmCoverage.Tests;

public class ClassTests
{
    [Fact]
    public void The_hash_matches_System_IO_Hashing_at_every_length()
    {
        byte[] bytes = new byte[300];
        new Random(1).NextBytes(bytes);
        for (int length = 0; length <= bytes.Length; length++)
        {
            Assert.Equal(System.IO.Hashing.XxHash64.HashToUInt64(bytes.AsSpan(0, length)), XxHash64.Hash(bytes.AsSpan(0, length)));
        }
    }

    [Theory]
    [InlineData("  Disk FULL\t", "disk full")]
    [InlineData("\u00A0CAFE\u0301\u3000", "caf\u00E9")]
    [InlineData("ΟΔΟΣ οδος", "οδοσ οδοσ")]
    [InlineData("ОШИБКА", "ошибка")]
    [InlineData("I İ ı ẞ", "i İ ı ß")]
    [InlineData("\u212A", "k")]
    [InlineData("J\u030C", "\u01F0")]
    [InlineData("\U00010400", "\U00010428")]
    [InlineData("E\u0301\uFFFEE\u0301\U0001FFFF", "\u00E9\uFFFE\u00E9\U0001FFFF")]
    public void A_class_is_the_hash_of_its_canonical_form(string text, string canonical) =>
        Assert.Equal(System.IO.Hashing.XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(canonical)), Id(text));

    [Fact]
    public void Case_sensitive_classes_are_still_trimmed_and_normalized()
    {
        Assert.Equal(Id("Caf\u00E9", caseSensitive: true), Id(" Cafe\u0301 ", caseSensitive: true));
        Assert.NotEqual(Id("Caf\u00E9", caseSensitive: true), Id("caf\u00E9", caseSensitive: true));
        Assert.NotEqual(Id("A", caseSensitive: true), Id("a", caseSensitive: true));
    }

    [Fact]
    public void Folding_joins_each_letter_of_the_long_settled_scripts_with_its_capital()
    {
        foreach (char letter in Enumerable.Range(0, 0x530).Select(code => (char)code).Where(letter => letter is not ('ı' or 'İ' or '\u019B' or '\u0264')))
        {
            Assert.Equal(CaseFolding.Fold(char.ToUpperInvariant(letter)), CaseFolding.Fold(letter));
        }
    }

    [Fact]
    public void Text_that_is_surely_in_form_C_is_so_after_any_letter_and_after_folding()
    {
        foreach (Rune rune in Enumerable.Range(0, 0x20000).Where(Rune.IsValid).Select(code => new Rune(code)))
        {
            if (FormC.IsSurely(Encoding.UTF8.GetBytes(rune.ToString())))
            {
                string folded = char.ConvertFromUtf32(CaseFolding.Fold(rune.Value));
                Assert.True($"e{rune}\uAC00{rune}\u304B{rune}e{folded}".IsNormalized(), $"U+{rune.Value:X4}");
            }
        }
    }

    [Fact]
    public void Code_points_are_written_and_read_as_UTF_8()
    {
        var buffer = new TextBuffer();
        foreach (int codePoint in new[] { 0, 0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF })
        {
            buffer.Clear().AppendCodePoint(codePoint);
            int at = 0;
            Assert.Equal(Encoding.UTF8.GetBytes(char.ConvertFromUtf32(codePoint)), buffer.Text.ToArray());
            Assert.Equal((codePoint, buffer.Length), (Utf8Text.Read(buffer.Text, ref at), at));
        }
    }

    [Fact]
    public void The_vector_kernel_lowers_text_as_the_obvious_loop_does()
    {
        var random = new Random(1);
        for (int run = 0; run < 5000; run++)
        {
            byte[] text = [.. Enumerable.Range(0, random.Next(150)).Select(_ => (byte)random.Next(random.Next(100) == 0 ? 256 : 128))];
            byte[] lowered = new byte[text.Length];
            Assert.Equal(text.All(value => value < 128), ByteKernels.LowerAscii(text, lowered));
            Assert.Equal(text.Select(value => value is >= 65 and <= 90 ? (byte)(value + 32) : value), lowered);
        }
    }

    [Theory]
    [InlineData("It's 'quoted', dogs' rock'n'roll o''clock", "It's|quoted|dogs|rock'n'roll|o|clock")]
    [InlineData("¿Qué\u0301? l’été a_b 3.14 日本語 \U00010400x", "Qué\u0301|l’été|a|b|3|14|日本語|\U00010400x")]
    [InlineData(" -- ' ", "")]
    public void Words_are_runs_of_letters_marks_and_digits_with_inner_apostrophes(string text, string expected)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var words = new List<string>();
        for (int at = 0; Words.Next(bytes, ref at) is { IsEmpty: false } word;)
        {
            words.Add(Encoding.UTF8.GetString(word));
        }

        Assert.Equal(expected, string.Join('|', words));
    }

    [SharedDataFact]
    public void The_novel_has_its_published_word_counts() =>
        Assert.Equal((137_738, 12_483, 6_696), (SharedData.Novel.Length, SharedData.Novel.DistinctCount, SharedData.Novel.Counts.Count(count => count == 1)));

    [Fact]
    public void Equal_numbers_have_one_text_whatever_their_type()
    {
        Assert.All<IFormattable>([1, 1L, 1.0, 1f, 1.00m, (byte)1], number => Assert.Equal("1", InvariantText.Of(number)));
        Assert.All<IFormattable>([0.00001, 0.00001f, 0.000010m], number => Assert.Equal("0.00001", InvariantText.Of(number)));
        Assert.All<IFormattable>([1e15, 1_000_000_000_000_000L, 1e15m], number => Assert.Equal("1000000000000000", InvariantText.Of(number)));
        Assert.Equal("0", InvariantText.Of(-0.0));
        Assert.Equal("NaN", InvariantText.Of(double.NaN));
    }

    [Fact]
    public void The_text_of_a_double_reads_back_as_the_same_double()
    {
        var random = new Random(1);
        foreach (double number in Enumerable.Range(0, 20_000).Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-35, 35))))
        {
            Assert.Equal(number, double.Parse(InvariantText.Of(number), CultureInfo.InvariantCulture));
        }
    }

    [Fact]
    public void A_name_is_never_cut_inside_a_surrogate_pair() =>
        Assert.Equal(new string('a', 4095), Parts.Name(Encoding.UTF8.GetBytes(new string('a', 4095) + "\U0001F600")));

    private static ulong Id(string text, bool caseSensitive = false)
    {
        Assert.True(new ClassHasher(caseSensitive).TryHash(Encoding.UTF8.GetBytes(text), out ulong id));
        return id;
    }
}
