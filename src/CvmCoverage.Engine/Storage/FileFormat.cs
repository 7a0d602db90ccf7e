using static CvmCoverage.Storage.SavedReader;

namespace CvmCoverage.Storage;

/// <summary>
/// A snapshot as bytes, as docs/file-format.md specifies. Reading trusts nothing: memory is taken only for bytes that
/// have arrived, and only a state that an estimator could have reached is accepted.
/// </summary>
internal static class FileFormat
{
    private const int Version = 4;

    // As in PNG, the bytes around the name show up a transfer that has treated the file as text.
    private static readonly byte[] Magic = [0x89, (byte)'C', (byte)'V', (byte)'M', 0x0D, 0x0A, 0x1A, 0x0A];

    public static byte[] ToBytes(EstimatorState state)
    {
        var stream = new MemoryStream();
        Write(state, stream, includeExamples: false);
        return stream.ToArray();
    }

    public static EstimatorState FromBytes(byte[] bytes) => Read(new MemoryStream(bytes).Read);

    /// <summary>These first bytes are those of a saved estimator, or of one that is cut short.</summary>
    public static bool IsStartOfOne(ByteWindow window) =>
        window.Peek(Magic.Length) is { IsEmpty: false } start && start.StartsWith(Magic.AsSpan(0, start.Length));

    /// <param name="positions">What makes the file a checkpoint.</param>
    public static void Write(EstimatorState state, Stream stream, bool includeExamples, byte[]? positions = null)
    {
        var writer = new SavedWriter(stream);
        writer.Bytes(Magic);
        writer.Number(Version);
        writer.Number((int)state.Mode);
        writer.Number(state.CaseSensitive ? 1 : 0);
        writer.Number(state.ItemCount);
        writer.Number(state.Mode == CoverageMode.Fast ? 0 : state.SkippedCount);
        writer.Number(state.Seeds.Length);
        Array.ForEach(state.Seeds, seed => writer.Word((ulong)seed));
        SavedSample.Write(writer, state.Sampler);
        SavedCounts.WriteTable(writer, state.Table);
        SavedCounts.WriteSketch(writer, state.Sketch);
        SavedRecipes.Write(writer, state.Recipes);
        SavedList.Write(writer, state.List, includeExamples);
        writer.Number(state.ExcludedCount);
        writer.Number(state.Group is null ? 0 : 1);
        writer.Text(state.Group);
        writer.Number(state.Start);
        writer.Number(positions?.Length ?? 0);
        writer.Bytes(positions ?? []);
        writer.Finish();
    }

    public static EstimatorState Read(ReadBytes read) => Read(new ByteWindow(read), out _);

    /// <param name="positions">They have no bytes unless the file is a checkpoint.</param>
    public static EstimatorState Read(ByteWindow window, out (byte[] Bytes, long Version) positions)
    {
        SavedReader reader = Open(window);
        long version = ReadVersion(reader);
        bool isFormat1 = version == 1;
        var mode = (CoverageMode)reader.Number(0, (int)CoverageMode.Precise, "the mode");
        bool caseSensitive = reader.Number(0, 1, "the case rule") == 1;
        long itemCount = reader.Number(0, EstimatorState.LargestCount, "the item count");
        long skippedCount = reader.Number(0, EstimatorState.LargestCount, "the skipped count");
        long[] seeds = ReadSeeds(reader);
        Sampler sampler = SavedSample.Read(reader, itemCount);
        ClassTable? table = mode >= CoverageMode.Standard ? SavedCounts.ReadTable(reader, itemCount, sampler) : null;
        CountSketch? sketch = mode >= CoverageMode.Precise ? SavedCounts.ReadSketch(reader, itemCount) : null;
        ClassRecipe[] recipes = isFormat1 ? Format1.Recipes(sampler.Buffer) : SavedRecipes.Read(reader, version);
        ClassList? list = null;
        if (table is not null)
        {
            list = isFormat1
                ? Format1.List(sampler.Buffer, table, itemCount)
                : SavedList.Read(reader, itemCount, version);
            SavedList.CheckAgainst(list, sampler.Buffer, table);
        }

        var state = new EstimatorState(sampler, caseSensitive, seeds)
        {
            Table = table,
            List = list,
            Sketch = sketch,
            Recipes = recipes,
            ItemCount = itemCount,
            SkippedCount = skippedCount,
        };
        positions = (version >= 3 ? ReadEnding(reader, state) : [], version);
        reader.Finish();
        return state;
    }

    private static byte[] ReadEnding(SavedReader reader, EstimatorState state)
    {
        state.ExcludedCount = reader.Number(0, EstimatorState.LargestCount, "the excluded count");
        bool hasGroup = reader.Number(0, 1, "the mark of a group") == 1;
        string? group = reader.Text();
        state.Group = hasGroup ? group ?? "" : null;
        state.Start = reader.Time();
        var positions = new MemoryStream();
        for (long left = reader.Number(0, int.MaxValue,
            "the length of the positions"); left > 0; left -= ByteWindow.UsualSize)
        {
            byte[] piece = reader.Bytes((int)Math.Min(left, ByteWindow.UsualSize)).ToArray();
            positions.Write(piece, 0, piece.Length);
        }

        return positions.ToArray();
    }

    private static SavedReader Open(ByteWindow window)
    {
        if (!IsStartOfOne(window))
        {
            throw new CoverageException(
                Fault.NotAnEstimator,
                "This is not a saved estimator. Name a file that Export-CoverageEstimator wrote; "
                    + "to read a log, use Measure-StreamCoverage -Path.");
        }

        var reader = new SavedReader(window);
        reader.Bytes(Magic.Length);
        return reader;
    }

    private static long ReadVersion(SavedReader reader)
    {
        long version = reader.Number(1, long.MaxValue, "the format version");
        return version <= Version ? version : throw new CoverageException(
            Fault.NewerFormat,
            $"The estimator was saved in format {Printable.Number(version)}, "
                + $"and this release reads formats up to {Version}. Update the CvmCoverage module.");
    }

    private static long[] ReadSeeds(SavedReader reader)
    {
        List<long> seeds = [];
        HashSet<long> known = [];
        for (long left = reader.Number(1, int.MaxValue, "the number of seeds"); left > 0; left--)
        {
            seeds.Add((long)reader.Word());
            Require(known.Add(seeds[^1]), "a seed is listed twice");
        }

        return [.. seeds];
    }
}
