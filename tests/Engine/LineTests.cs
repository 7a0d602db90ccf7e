using System.IO.Compression;
using System.Text;

namespace CvmCoverage.Tests;

public class LineTests
{
    public static readonly TheoryData<string, bool> Encodings = new()
    {
        { "utf-8", false }, { "utf-8", true }, { "utf-16", false }, { "utf-16", true }, { "utf-16BE", false }, { "utf-16BE", true }, { "utf-32", true }, { "utf-32BE", true },
    };

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Lines_are_those_of_a_StringReader_wherever_the_buffer_ends(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            string text = RandomLines(random, pieces: 20_000);
            byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
            Reads reads = Reads.Of(seed % 2 == 0 ? bytes : Reads.Gzip(bytes), trickle: random);
            Assert.Equal(LinesOf(text), reads.Records);
            Assert.Null(reads.Warning);
        }
    }

    [Fact]
    public void Skipping_lands_where_reading_would()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            string text = RandomLines(random, pieces: random.Next(60_000));
            List<string> lines = LinesOf(text);
            Random? trickle = seed % 10 == 0 ? random : null;
            using FileBytes source = Reads.Open([.. Encoding.UTF8.GetBytes(text), .. new byte[seed % 3 == 0 && text.Length > 0 ? 5000 : 0]], trickle);
            long at = 0;
            Reads.Visit(new RecordFile(source, "test.log", new ReadOptions(), new PropertyLedger([])), trickle, reader =>
            {
                for (at += reader.Skip(random.Next(2000)); reader.Read(); at += 1 + reader.Skip(random.Next(2000)))
                {
                    Assert.Equal(lines[(int)at], reader.ToObject());
                }
            });
            Assert.Equal(lines.Count, at);
        }
    }

    [Fact]
    public void The_vector_kernel_counts_line_ends_as_the_obvious_loop_does()
    {
        var random = new Random(1);
        foreach (int length in Enumerable.Range(1, 200).Append(40_000))
        {
            byte[] text = random.GetItems("\r\n\n\nx"u8, length);
            int expected = Enumerable.Range(0, length - 1).Count(at => text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n'));
            Assert.Equal(expected, LineKernels.CountLineEndsBeforeLast(text));
        }

        Assert.Equal(39_999, LineKernels.CountLineEndsBeforeLast(Encoding.ASCII.GetBytes(new string('\n', 40_000))));
    }

    [Fact]
    public void A_line_that_is_not_UTF_8_is_read_as_Windows_1252_with_a_warning()
    {
        byte[] high = [.. Enumerable.Range(0x80, 0x80).Select(value => (byte)value)];
        Reads reads = Reads.Of([.. "café\n"u8, .. high]);
        Assert.Equal(["café", CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(high)], reads.Records);
        Assert.Contains("-Encoding", reads.Warning);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("us-ascii")]
    public void Bytes_that_the_named_encoding_lacks_get_a_warning(string name)
    {
        Reads reads = Reads.Of([(byte)'a', 0xE9], new ReadOptions(Encoding.GetEncoding(name)));
        Assert.Equal(["a\uFFFD"], reads.Records);
        Assert.Contains($"not valid {name}", reads.Warning);
    }

    [Fact]
    public void A_byte_order_mark_overrules_the_named_encoding() =>
        Assert.Equal(["é"], Reads.Of([0xFF, 0xFE, 0xE9, 0], new ReadOptions(Encoding.ASCII)).Records);

    [Fact]
    public void Binary_data_is_refused_but_a_stray_control_character_is_not()
    {
        byte[] noise = new byte[3000];
        new Random(1).NextBytes(noise);
        Assert.All([noise, new byte[100], [.. "ElfFile\0"u8], Reads.Gzip(noise)], bytes => Assert.Equal(Fault.BinaryFile, Reads.FaultOf(() => Reads.Of(bytes))));
        Assert.Equal(["a\0b", "\u001B[31m8=FIX\u00019=1\u0001"], Reads.Of("a\0b\n\u001B[31m8=FIX\u00019=1\u0001").Records);
    }

    [Theory]
    [InlineData(CompressionLevel.NoCompression)]
    [InlineData(CompressionLevel.Optimal)]
    public void Gzip_members_are_read_in_turn_and_every_truncation_inside_one_is_an_error(CompressionLevel level)
    {
        byte[] empty = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, .. new byte[8]];
        byte[] member = Reads.Gzip("one\ntwo\n"u8, level);
        byte[] named = [0x1F, 0x8B, 8, 4 | 8 | 16, .. member[4..10], 2, 0, 7, 7, .. "name\0comment\0"u8, .. member[10..]];
        Assert.Equal(["one", "two", "one", "two", "one", "two"], Reads.Of([.. member, .. member, .. empty, .. named, 0, 0]).Records);

        byte[] both = [.. member, .. named];
        foreach (int length in Enumerable.Range(2, both.Length - 2).Where(length => length != member.Length))
        {
            Assert.Equal(Fault.DamagedGzip, Reads.FaultOf(() => Reads.Of(both[..length])));
        }
    }

    [Fact]
    public void A_changed_byte_in_gzip_data_is_an_error()
    {
        byte[] packed = Reads.Gzip("one\ntwo\n"u8, CompressionLevel.NoCompression);
        packed[packed.AsSpan().IndexOf("two"u8)] ^= 1;
        Assert.Equal(Fault.DamagedGzip, Reads.FaultOf(() => Reads.Of(packed)));
    }

    [Fact]
    public void The_checksum_matches_System_IO_Hashing()
    {
        byte[] bytes = new byte[100];
        new Random(1).NextBytes(bytes);
        Assert.All(Enumerable.Range(0, 100), cut => Assert.Equal(System.IO.Hashing.Crc32.HashToUInt32(bytes), Crc32.Append(Crc32.Append(0, bytes.AsSpan(..cut)), bytes.AsSpan(cut..))));
    }

    [Fact]
    public void A_line_of_16_MiB_is_the_longest()
    {
        string longest = new('x', RecordReader.RecordLimit);
        Assert.Equal([1, longest.Length, 1], Reads.Of($"a\n{longest}\r\nb").Records.Select(line => line!.Length));
        Assert.Equal(Fault.RecordTooLong, Reads.FaultOf(() => Reads.Of($"a\n{longest}x\nb")));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("A", true)]
    [InlineData("", false)]
    [InlineData("A", false)]
    public void An_endless_record_is_given_up_soon_after_the_limit(string name, bool isEncodingNamed)
    {
        long given = 0;
        using var source = new FileBytes(Endless);
        var file = new RecordFile(source, "test.csv", new ReadOptions(isEncodingNamed ? Encoding.UTF8 : null), new PropertyLedger(name == "" ? [] : [name]));
        Assert.Equal(Fault.RecordTooLong, Assert.Throws<CoverageException>(() => Reads.Visit(file, null, reader => reader.Skip(long.MaxValue))).Fault);
        Assert.InRange(given, RecordReader.RecordLimit, RecordReader.RecordLimit + 100);

        int Endless(byte[] buffer, int offset, int count)
        {
            buffer.AsSpan(offset, count).Fill((byte)'x');
            (given == 0 ? "A,B\n\""u8 : []).CopyTo(buffer.AsSpan(offset));
            given += count;
            return count;
        }
    }

    private static string RandomLines(Random random, int pieces) =>
        string.Concat(random.GetItems(["\n", "\r\n", "\r", "word ", "17", "é", "日本", "😀", " ", "some more text"], pieces));

    private static List<string> LinesOf(string text)
    {
        var reader = new StringReader(text);
        List<string> lines = [];
        while (reader.ReadLine() is { } line)
        {
            lines.Add(line);
        }

        return lines;
    }
}
