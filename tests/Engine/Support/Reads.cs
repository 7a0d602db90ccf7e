using System.IO.Compression;
using System.Text;

namespace CvmCoverage.Tests.Support;

/// <summary>What a reader made of some bytes. A record's parts are joined by |, and a malformed one is null.</summary>
internal sealed record Reads(List<string?> Records, string? Warning, string? Malformed)
{
    public static Reads Of(string text, params string?[] names) => Of(Encoding.UTF8.GetBytes(text), names: names);

    /// <param name="trickle">Makes the reads and the blocks small, so that they end at every kind of place.</param>
    public static Reads Of(byte[] bytes, ReadOptions? options = null, Random? trickle = null, params string?[] names)
    {
        using FileBytes source = Open(bytes, trickle);
        var file = new RecordFile(source, "test.log", options ?? new ReadOptions(), new PropertyLedger(names));
        List<string?> records = [];
        Visit(file, trickle, reader =>
        {
            while (reader.Read())
            {
                records.Add(reader.Parse() && reader.Values.TrySelect(out ReadOnlySpan<byte> text) ? Show(text) : null);
            }
        });
        string warning = string.Join(' ', new[] { file.Conclude(), file.Bookmark.DoubtWarning, file.Bookmark.Findings.Warning() }.OfType<string>());
        return new Reads(records, warning == "" ? null : warning, file.Bookmark.Findings.Error()?.Message);
    }

    /// <summary>Opens a reader on each block in turn.</summary>
    public static void Visit(RecordFile file, Random? trickle, Action<RecordReader> read)
    {
        RecordReader reader = file.NewReader(file.Wanted);
        for (var block = new Block(); !block.IsLast;)
        {
            block.Clear();
            file.Source.Fill(block, Math.Min(trickle?.Next(1, 200) ?? 65536, file.Bookmark.Room));
            if (file.Bookmark.Join(block, isUrgent: false) is { } due)
            {
                reader.Open(due, file.Bookmark.Context);
                read(reader);
                file.Bookmark.Advance(due, reader, reader.LinesConsumed);
            }
        }
    }

    /// <summary>Takes the bytes down the whole road, and returns all that was said of them.</summary>
    public static string Feed(EstimatorState estimator, byte[] bytes, TextSelectors? selectors = null, Pace? pace = null, ReadOptions? options = null, params string?[] names)
    {
        selectors ??= new TextSelectors();
        using FileBytes source = Open(bytes);
        var file = new RecordFile(source, "test.log", options ?? new ReadOptions(), new PropertyLedger(names));
        var feed = new ItemFeed(new CoverageEstimator(estimator), selectors, warn: _ => { });
        FileFeed.Run(file, new Road(selectors, feed, new StopSignal()), pace ?? Pace.Usual);
        return $"{file.Conclude()}{file.Bookmark.DoubtWarning}{file.Bookmark.Findings.Warning()}{file.Bookmark.Findings.Error()?.Message}";
    }

    public static void Feed(Road road, byte[] bytes, ReadOptions options, Pace pace, string name = "test.log")
    {
        var stream = new MemoryStream(bytes);
        using var source = new FileBytes(stream.Read, place => stream.Position = place) { LastChange = Seen.LastChange };
        FileFeed.Run(new RecordFile(source, name, options, new PropertyLedger([])), road, pace);
    }

    public static FileBytes Open(byte[] bytes, Random? trickle = null)
    {
        var stream = new MemoryStream(bytes);
        return new FileBytes((buffer, offset, count) => stream.Read(buffer, offset, Math.Min(count, trickle?.Next(1, 9) ?? count)), place => stream.Position = place);
    }

    public static Fault FaultOf(Func<object> read) => Assert.Throws<CoverageException>(read).Fault;

    public static byte[] Gzip(ReadOnlySpan<byte> bytes, CompressionLevel level = CompressionLevel.Optimal)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static string Show(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString([.. text.ToArray().Select(value => value switch { Parts.Separator => (byte)'|', Parts.ListStart => (byte)'{', Parts.ListEnd => (byte)'}', _ => value })]);
}
