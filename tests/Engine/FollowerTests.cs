using static CvmCoverage.Tests.Support.EvtxFile;

namespace CvmCoverage.Tests;

public sealed class FollowerTests : IDisposable
{
    private readonly string _path = Path.GetTempFileName();
    private readonly CoverageEstimator _estimator = new();
    private readonly Listener _listener = new();
    private readonly byte[][] _chunks = [.. Chunks(MadeUpEvents.Logons(80), perChunk: 10)];
    private Progress _progress = new();

    [Fact]
    public void An_event_log_that_grows_and_wraps_is_counted_once()
    {
        Assert.Equal(20, CountAfter(Join(_chunks[0], _chunks[1])));
        Assert.Equal(30, CountAfter(Join(_chunks[0], _chunks[1], _chunks[2])));
        Assert.Equal(50, CountAfter(Join(_chunks[3], _chunks[4], _chunks[2])));
        Assert.Empty(_listener.Warnings);
    }

    [Fact]
    public void Events_that_were_overwritten_between_runs_get_a_warning()
    {
        CountAfter(Join(_chunks[0]));
        Assert.Equal(20, CountAfter(Join(_chunks[5])));
        Assert.Contains("40", Assert.Single(_listener.Warnings));
    }

    [Fact]
    public void A_cleared_event_log_starts_again()
    {
        CountAfter(Join(_chunks[0], _chunks[1]));
        IEnumerable<EvtxXml> later = Enumerable.Range(1, 5).Select(number => new EvtxXml(
            "<Event><System><EventID>7</EventID><TimeCreated SystemTime='{0}'/><EventRecordID>{1}</EventRecordID><Channel>Security</Channel><Computer>web1.shop.example</Computer></System></Event>",
            MadeUpEvents.Start.AddDays(number), number));
        Assert.Equal(25, CountAfter(Of(later)));
        Assert.Equal(25, CountAfter(Reads.Gzip(Of(later))));
    }

    public void Dispose() => File.Delete(_path);

    // Each run starts from the saved form of the last one's positions. The file's time is stale, as on Windows.
    private long CountAfter(byte[] content)
    {
        File.WriteAllBytes(_path, content);
        File.SetLastWriteTimeUtc(_path, MadeUpEvents.Start);
        var selectors = new TextSelectors();
        var road = new Road(selectors, new ItemFeed(_estimator, selectors, _listener.Warnings.Add), new StopSignal());
        var purpose = new Purpose(Selects: false, new Selector(["Id"]), CaseSensitive: false);
        _progress = SavedProgress.Read(SavedProgress.Write(_progress, purpose), version: 4, purpose);
        new Follower(_progress, new FileReading(new ReadOptions(), new PropertyLedger(["Id"]), road, _listener)).Run([_path]);
        Assert.Empty(_listener.Errors);
        return _estimator.ItemCount;
    }
}
