using System.Text;

namespace CvmCoverage.Tests;

public class SavingTests
{
    public static readonly TheoryData<CoverageMode> Modes = [.. Enum.GetValues<CoverageMode>()];

    [Theory]
    [MemberData(nameof(Modes))]
    public void Saving_loading_and_going_on_gives_exactly_what_never_stopping_gives(CoverageMode mode)
    {
        KnownStream stream = Streams.Of("zipf", 60_000);
        for (int seed = 1; seed <= 20; seed++)
        {
            int cut = (int)Math.Pow(stream.Length, (seed - 1) / 19.0) - 1;
            EstimatorState first = stream.AddTo(new EstimatorState(100, seed, caseSensitive: false, mode), seed, ..cut);
            EstimatorState resumed = stream.AddTo(FileFormat.FromBytes(FileFormat.ToBytes(first)), seed, cut..);
            Assert.Equal(FileFormat.ToBytes(stream.Run(100, seed, mode)), FileFormat.ToBytes(resumed));
        }
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void Every_truncation_is_an_error(CoverageMode mode)
    {
        byte[] saved = FileFormat.ToBytes(Streams.Of("zipf", 100).Run(20, 1, mode));
        Assert.Equal(Fault.NotAnEstimator, Reads.FaultOf(() => FileFormat.FromBytes([])));
        Parallel.For(1, saved.Length, length => Assert.Equal(Fault.DamagedEstimator, Reads.FaultOf(() => FileFormat.FromBytes(saved[..length]))));
    }

    [Fact]
    public void Every_flipped_bit_and_any_added_byte_is_an_error()
    {
        byte[] saved = FileFormat.ToBytes(Streams.Of("zipf", 100).Run(20, 1));
        Assert.Equal(Fault.DamagedEstimator, Reads.FaultOf(() => FileFormat.FromBytes([.. saved, 0])));
        Parallel.For(0, 8 * saved.Length, bit =>
        {
            byte[] changed = [.. saved];
            changed[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<CoverageException>(() => FileFormat.FromBytes(changed));
        });
    }

    [Fact]
    public void A_newer_format_is_told_from_damage()
    {
        byte[] saved = FileFormat.ToBytes(Streams.Of("zipf", 10).Run(20, 1));
        saved[8] = 5;
        Assert.Equal(Fault.NewerFormat, Reads.FaultOf(() => FileFormat.FromBytes(saved)));
    }

    [Fact]
    public void A_claimed_length_takes_no_memory()
    {
        var stream = new MemoryStream();
        var writer = new SavedWriter(stream);
        writer.Bytes(FileFormat.ToBytes(new EstimatorState(2, 1, caseSensitive: false)).AsSpan(0, 11));
        Array.ForEach<long>([1L << 40, 0, 1], writer.Number);
        writer.Word(1);
        Array.ForEach<long>([10_000_000, 1, 0], writer.Number);
        Array.ForEach<ulong>([1, 2, 3, 4], writer.Word);
        writer.Number(9_999_999);
        writer.Finish();

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("ends too soon", Assert.Throws<CoverageException>(() => FileFormat.FromBytes(stream.ToArray())).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);
    }

    [Fact]
    public void A_full_buffer_of_1000_long_names_saves_to_under_250_KB()
    {
        var estimator = new EstimatorState(1000, 1, caseSensitive: false);
        for (int number = 0; estimator.ItemCount < 7500 || estimator.SampleSize < 999; number++)
        {
            estimator.Add(KnownStream.Key(number, 0), new FixedText($"{number,100:D100}"));
        }

        Assert.InRange(FileFormat.ToBytes(estimator).Length, 99_900, 250_000);
    }

    // The hashes of these bytes are in saved files.
    [Theory]
    [InlineData("a", false, "61")]
    [InlineData(" Disk\t", false, "6469736B")]
    [InlineData(" Disk\t", true, "4469736B")]
    [InlineData("CAFE\u0301", false, "636166C3A9")]
    [InlineData("ΟΔΌΣ", false, "CEBFCEB4CF8CCF83")]
    [InlineData(" A | b ||", false, "61FF62FFFF")]
    [InlineData("{a|b}|c", false, "FD61FF62FEFF63")]
    public void The_canonical_form_of_a_class_is_pinned(string text, bool caseSensitive, string canonical)
    {
        byte[] parts = [.. Encoding.UTF8.GetBytes(text).Select(value => (char)value switch { '|' => Parts.Separator, '{' => Parts.ListStart, '}' => Parts.ListEnd, _ => value })];
        Assert.True(new ClassHasher(caseSensitive).TryHash(parts, out ulong classId));
        Assert.Equal(System.IO.Hashing.XxHash64.HashToUInt64(Convert.FromHexString(canonical)), classId);
    }

    [Fact]
    public void The_hash_is_pinned() => Assert.Equal(0xD24EC4F1A98C6E5B, XxHash64.Hash("a"u8));

    [Fact]
    public void A_write_that_fails_part_way_leaves_the_old_file_and_nothing_else()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("CvmCoverage-");
        try
        {
            string path = Path.Combine(folder.FullName, "old.cvm");
            File.WriteAllText(path, "old");
            Assert.Throws<IOException>(() => AtomicFile.Write(path, mayReplace: true, stream =>
            {
                stream.Write("half of the new"u8);
                throw new IOException("No space left on device");
            }));
            Assert.Equal(["old"], folder.GetFiles().Select(file => File.ReadAllText(file.FullName)));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
