using static CvmCoverage.Tests.Support.EvtxFile;

namespace CvmCoverage.Tests;

public class EventLogTests
{
    // Ten events each.
    private readonly byte[][] _chunks = [.. Chunks(MadeUpEvents.Logons(40), perChunk: 10)];

    [Theory]
    [InlineData("ProviderName", "Microsoft-Windows-Security-Auditing")]
    [InlineData("ProviderId", "54849625-5478-4994-a5ba-3e3b0328c30d")]
    [InlineData("Id", "4624")]
    [InlineData("Qualifiers", "")]
    [InlineData("Keywords", "-9214364837600034816")]
    [InlineData("RecordId", "77")]
    [InlineData("UserId", "S-1-5-18")]
    [InlineData("MachineName", "web1.shop.example")]
    [InlineData("ActivityId", "00000007-0000-0000-0000-000000000000")]
    public void A_property_has_the_text_that_Get_WinEvent_gives(string name, string text) =>
        Assert.Equal([text], Reads.Of(Of([MadeUpEvents.Event(77, 4624, EvtxValue.Null)]), names: name).Records);

    [Fact]
    public void Values_have_the_text_of_Event_Viewer()
    {
        var data = new EvtxXml(
            "<EventData><Data Name='a'>{0}</Data><Data Name='b'>{1}</Data><Data Name='c'>{2}</Data><Data Name='d'>{3}</Data><Data Name='e'>{4}</Data></EventData>",
            -5, long.MinValue, true, EvtxValue.Hex(999), MadeUpEvents.Start);
        Assert.Equal("-5|-9223372036854775808|true|0x3e7|2026-03-02T09:00:00.0000000Z", Read(data, "EventData.a", "EventData.b", "EventData.c", "EventData.d", "EventData.e"));
    }

    [Fact]
    public void Unnamed_data_and_the_items_of_an_array_go_by_position() => Assert.Equal(
        "first|é 日|last",
        Read(new("<EventData><Data>{0}</Data><Data>{1}</Data></EventData>", EvtxValue.Texts("first", "é 日"), "last"), "EventData.0", "EventData.1", "EventData.2"));

    [Fact]
    public void User_data_has_its_values_in_elements_or_attributes() => Assert.Equal(
        "ann|7", Read(new("<UserData><Cleared><User>{0}</User><Result code='{1}'/></Cleared></UserData>", "ann", 7u), "UserData.User", "UserData.Result.code"));

    [Fact]
    public void A_forwarded_event_has_no_template_and_only_text()
    {
        var forwarded = new EvtxXml("""
            <Event><System><Provider Name="P" Guid="{54849625-5478-4994-A5BA-3E3B0328C30D}"/><EventID Qualifiers="16384">7036</EventID>
            <Level>4</Level><Keywords>0x8020000000000000</Keywords></System><RenderingInfo><Level>Information</Level></RenderingInfo></Event>
            """);
        Assert.Equal(
            ["54849625-5478-4994-a5ba-3e3b0328c30d|7036|4|-9214364837600034816"],
            Reads.Of(Of([forwarded]), names: ["ProviderId", "Id", "Level", "Keywords"]).Records);
    }

    [Fact]
    public void A_collected_event_has_its_message_and_a_process_id_is_signed()
    {
        var collected = new EvtxXml(
            "<Event><System><EventID>7</EventID><Execution ProcessID='{0}'/></System><RenderingInfo><Message>It stopped.</Message></RenderingInfo></Event>",
            uint.MaxValue);
        Assert.Equal(["It stopped.|-1"], Reads.Of(Of([collected]), names: ["Message", "ProcessId"]).Records);
    }

    [Fact]
    public void The_items_of_an_array_of_32_bit_sizes_stay_apart() => Assert.Equal(
        "0x1|0x3", Read(new("<EventData><Data>{0}</Data></EventData>", new EvtxValue(0x90, [1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0])), "EventData.0", "EventData.2"));

    [Fact]
    public void An_element_whose_optional_value_is_null_is_left_out() => Assert.Equal(
        "last", Read(new("<EventData><Data>{?0}</Data><Data>{1}</Data></EventData>", EvtxValue.Null, "last"), "EventData.0"));

    [Fact]
    public void Chunks_that_the_header_does_not_count_are_read_and_zeroed_ones_are_normal() =>
        AssertClean(40, [.. Header(chunks: 1, lastRecord: 10), .. _chunks.SelectMany(chunk => chunk), .. new byte[2 * ChunkSize]]);

    [Fact]
    public void A_wrapped_log_is_read_oldest_first_packed_or_not()
    {
        byte[] wrapped = Join(_chunks[2], _chunks[3], _chunks[0], _chunks[1]);
        AssertClean(40, wrapped);
        AssertClean(40, Reads.Gzip(wrapped));
    }

    [Fact]
    public void Leftovers_in_free_space_are_not_events()
    {
        byte[] longer = Chunks(MadeUpEvents.Logons(20)).Single();
        int free = BitConverter.ToInt32(_chunks[0], 48);
        longer.AsSpan(free).CopyTo(_chunks[0].AsSpan(free));
        AssertClean(10, Join(_chunks[0]));
    }

    [Fact]
    public void Wrong_checksums_are_one_warning()
    {
        _chunks[1][52] ^= 1;
        _chunks[3][124] ^= 1;
        Reads reads = Reads.Of(Join(_chunks), names: "RecordId");
        Assert.Equal((40, null), (reads.Records.Count, reads.Malformed));
        Assert.Contains("records 11 to 20 is wrong, and 1 more", reads.Warning);
    }

    [Fact]
    public void A_torn_chunk_gives_its_whole_events_and_says_how_many_were_lost()
    {
        int last = BitConverter.ToInt32(_chunks[1], 44);
        _chunks[1].AsSpan(last - 100, 100).Clear();
        Reads reads = Reads.Of(Join(_chunks), names: "RecordId");
        Assert.Equal(Numbers(40).Where(number => number != "19"), reads.Records);
        Assert.Contains("lost 1 event.", reads.Malformed);
    }

    [Fact]
    public void Wherever_a_log_is_cut_what_was_read_and_what_was_lost_add_up()
    {
        byte[] log = Join(_chunks);
        for (int length = HeaderSize; length < log.Length - ChunkSize + 5000; length += 499)
        {
            Reads reads = Reads.Of(log[..length], names: "RecordId");
            Assert.Equal(Numbers(reads.Records.Count), reads.Records);
            Assert.Contains($"lost {40 - reads.Records.Count} event", reads.Malformed);
        }
    }

    [Theory]
    [InlineData(20, 1)]
    [InlineData(6, 30)]
    public void An_event_that_nests_or_expands_without_measure_is_lost_alone(int depth, int uses)
    {
        EvtxValue value = "x";
        for (int level = 0; level < depth; level++)
        {
            value = new EvtxXml($"<EventData>{string.Concat(Enumerable.Repeat("<a>{0}</a>", uses))}</EventData>", value);
        }

        Reads reads = Reads.Of(Of([MadeUpEvents.Event(1, 1, value), MadeUpEvents.Event(2, 1, EvtxValue.Null)]), names: "RecordId");
        Assert.Equal([null, "2"], reads.Records);
        Assert.Contains("lost 1 event.", reads.Malformed);
    }

    private static IEnumerable<string> Numbers(int count) => Enumerable.Range(1, count).Select(number => $"{number}");

    private static string? Read(EvtxXml data, params string[] names) => Reads.Of(Of([MadeUpEvents.Event(1, 1, data)]), names: names).Records.Single();

    private static void AssertClean(int events, byte[] log)
    {
        Reads reads = Reads.Of(log, names: "RecordId");
        Assert.Equal(Numbers(events), reads.Records);
        Assert.Equal((null, null), (reads.Warning, reads.Malformed));
    }
}
