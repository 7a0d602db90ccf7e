using System.IO.Compression;
using System.Text;
using CvmCoverage.Reading;
using CvmCoverage.Text;

namespace CvmCoverage.Tests.Support;

/// <summary>What a reader made of some bytes. A record's parts are joined by |, and a malformed one is null.</summary>
internal sealed record Reads(List<string?> Records, string? Warning, string? Malformed)
{
    public static Reads Of(string text, params string?[] names) => Of(Encoding.UTF8.GetBytes(text), names: names);

    public static Reads Of(byte[] bytes, ReadOptions? options = null, Random? trickle = null, params string?[] names)
    {
        options ??= new ReadOptions();
        using var source = new TextSource(Source(bytes, trickle), options.Encoding);
        RecordReader reader = options.OpenReader(source, "test.log", new PropertyLedger(names));
        List<string?> records = [];
        while (reader.Read())
        {
            records.Add(reader.TryDecode(out ReadOnlySpan<byte> text) ? Show(text) : null);
        }

        return new Reads(records, source.Warning, reader.Malformed?.Message);
    }

    /// <summary>With a generator, each read gives only a few bytes, so that the buffer ends at every kind of place.</summary>
    public static ReadBytes Source(byte[] bytes, Random? trickle = null)
    {
        var stream = new MemoryStream(bytes);
        return (buffer, offset, count) => stream.Read(buffer, offset, Math.Min(count, trickle?.Next(1, 9) ?? count));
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
