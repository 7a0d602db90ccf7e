using System.Text;
using System.Text.Json;

namespace CvmCoverage.Tests;

public class RecordTests
{
    [Theory]
    [InlineData(',', "\r\n")]
    [InlineData(';', "\n")]
    [InlineData('\t', "\r")]
    [InlineData('|', "\r\n")]
    public void What_is_written_as_CSV_is_read_back_wherever_the_buffer_ends(char delimiter, string lineEnd)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            string[][] rows = [.. Enumerable.Range(0, 12_000).Select(_ => new[] { Field(), Field(), Field() })];
            string text = string.Join(lineEnd, rows.Prepend(["A", "B", "C"]).Select(row => string.Join(delimiter, row.Select(Write))));
            Reads reads = Reads.Of(Encoding.UTF8.GetBytes(text), trickle: random, names: ["c", "a"]);
            Assert.Equal(rows.Select(row => $"{row[2]}|{row[0]}"), reads.Records);

            string Field() => string.Concat(random.GetItems(["x", "é", "12", "\"", ",", ";", "\t", "\n", "\r\n", " "], random.Next(5)));

            string Write(string field) => field.All(char.IsLetterOrDigit) && random.Next(2) == 0 ? field : $"\"{field.Replace("\"", "\"\"")}\"";
        }
    }

    [Theory]
    [InlineData("#TYPE System.Object\nId,Name\n1,a\n2,b\n")]
    [InlineData("sep=:\nId:Name\n1:a\n2:b\n")]
    [InlineData("Event report\n\nId;Name\n1;a\n\n  \n2;b\n\n")]
    [InlineData("Event report,,\n,,\nId,Name,Note\n1,a,\n2,b,x\n")]
    [InlineData("Report for Monday, 2 March, by host\nId,Name\n1,a\n2,b")]
    [InlineData("Name\nId,Name\n1,a\n2,b")]
    [InlineData("# one\n# two\n Id , NAME\n1, \"a\" \n2,b,,\n")]
    [InlineData("Id;Name;Price, gross\n1;a;1,5\n2;b;2,5\n")]
    [InlineData(",Id,Name\n0,1,a\n1,2,b\n\0\0\0")]
    public void The_header_and_delimiter_are_found(string text) => Assert.Equal(["1|a", "2|b"], Reads.Of(text, "Id", "Name").Records);

    [Fact]
    public void A_single_column_may_have_commas_in_it() => Assert.Equal(["1,5", "2"], Reads.Of("Price\n1,5\n2\n", "Price").Records);

    [Theory]
    [InlineData("Level,Source\nError,disk\nInfo,net\n", "Error", "The header has: Level, Source.")]
    [InlineData("Level;Source\n", "Id", "The header has: Level, Source.")]
    [InlineData("just a line\nand another\n", "Id", "-Template")]
    public void An_unknown_column_is_an_error_that_lists_the_real_ones(string text, string name, string says) =>
        Assert.Contains(says, Assert.Throws<CoverageException>(() => Reads.Of(text, name)).Message);

    [Fact]
    public void A_name_that_two_columns_have_is_an_error_only_if_it_is_wanted()
    {
        Assert.Equal(Fault.AmbiguousProperty, Reads.FaultOf(() => Reads.Of("A,B,a\n1,2,3\n", "A")));
        Assert.Equal(["2"], Reads.Of("A,B,a\n1,2,3\n", "B").Records);
    }

    [Fact]
    public void Ragged_and_misquoted_rows_are_counted_and_the_first_of_each_is_located()
    {
        Reads reads = Reads.Of("A,B\n1,\"two\nlines\"\n\n3\n4,5,6\n\"7\"x,8\n9,10\n11,\"open\n12,13\n", "A");
        Assert.Equal(["1", "3", "4", "\"7\"x", "9", "11", "12"], reads.Records);
        Assert.StartsWith("Counted 2 rows of the wrong width by position, the first on line 5: it has 1 field, where the header has 2.", reads.Warning);
        Assert.Contains("stray quote as text in 2 rows, the first on line 7", reads.Warning);
        Assert.Null(reads.Malformed);
    }

    [Theory]
    [InlineData("Level,Date and Time,Source,Event ID,Task Category")]
    [InlineData("Ebene,Datum und Uhrzeit,Quelle,Ereignis-ID,Aufgabenkategorie")]
    public void The_unnamed_last_column_of_Event_Viewer_is_Message(string header) => Assert.Equal(
        ["One\nTwo", "Three,\r\nfour", ""],
        Reads.Of($"{header}\r\nError,1/2/2026 9:00,Disk,7,None,One\nTwo\r\nError,1/2/2026 9:01,Disk,7,None,\"Three,\r\nfour\"\r\nError,1/2/2026 9:02,Disk,7,None,\r\n", "Message").Records);

    [Fact]
    public void W3C_entries_follow_the_latest_Fields_directive()
    {
        Reads reads = Reads.Of(
            "#Software: IIS\n#Fields: date  uri status\n2026 /a 200 \n\n#Remark: x\n2026 - 404\n2026 short\n#Fields: status agent uri\n301 \"a b\" \"/c\"\n500 \"x /d\n", "URI", "status");
        Assert.Equal(["/a|200", "|404", "short|", "/c|301", "/d|500"], reads.Records);
        Assert.Contains("line 7", reads.Warning);
    }

    [Theory]
    [InlineData("#Fields: a,b\n1,x y\n")]
    [InlineData("#Fields: a\tb\n1\tx y\n")]
    public void W3C_fields_may_be_separated_by_commas_or_tabs(string text) => Assert.Equal(["x y"], Reads.Of(text, "b").Records);

    [Theory]
    [InlineData("""{"a":{"B":{"c":"deep"}}}""", "A.b.c", "deep")]
    [InlineData("""{"a":{"b":1},"a.b":2}""", "a.b", "2")]
    [InlineData("""{"a":1.50e1}""", "a", "15")]
    [InlineData("""{"a":123456789012345678901234567890}""", "a", "123456789012345678901234567890")]
    [InlineData("""{"a":[true,[null,"\u00e9"]]}""", "a", "True|{|é}")]
    [InlineData("""{"a":"\ud83d"}""", "a", "\uFFFD")]
    [InlineData("""{"a":""", "a", null)]
    public void JSON_values_have_the_text_of_their_PowerShell_values(string line, string name, string? expected) =>
        Assert.Equal([expected], Reads.Of($"{line}\n \n", name).Records);

    [Theory]
    [InlineData("{\n  \"a\": 1\n}\n{\n  \"a\": 2\n}\n")]
    [InlineData("[{\"a\":1},{\"a\":2}]")]
    [InlineData("[\r\n  {\r\n    \"a\": 1\r\n  }\r\n]\r\n[{\"a\":2}]")]
    [InlineData("{\"a\":1} {\"a\":2}")]
    public void JSON_objects_may_be_indented_glued_or_in_an_array(string text) => Assert.Equal(["1", "2"], Reads.Of(text, "a").Records);

    [Theory]
    [InlineData("Id,Name\n1,a\n2,b\n", 2)]
    [InlineData("2026-03-02 09:14:07,370 started\n2026-03-02 09:14:08,120 stopped\n2026-03-02 09:14:09,001 started\n", 3)]
    [InlineData("started\nstopped\nstarted\n", 3)]
    public void For_a_script_block_alone_a_plain_log_is_lines_and_a_table_is_rows(string text, int records) =>
        Assert.Equal(records, Reads.Of(text, [null]).Records.Count);

    [Fact]
    public void The_format_and_delimiter_can_be_named() =>
        Assert.Equal(["x,y"], Reads.Of([.. "{\"a~B\n1~x,y"u8], new ReadOptions(Format: CoverageFileFormat.Csv, Delimiter: (byte)'~'), names: "B").Records);

    [SharedDataFact]
    public void Each_file_of_csv_spectrum_gives_its_JSON()
    {
        string[] files = Directory.GetFiles(SharedData.PathOf("csv-spectrum/csvs"));
        Assert.NotEmpty(files);
        foreach (string file in files)
        {
            var rows = JsonSerializer.Deserialize<Dictionary<string, string>[]>(File.ReadAllText(SharedData.PathOf($"csv-spectrum/json/{Path.GetFileNameWithoutExtension(file)}.json")))!;
            Assert.Equal(rows.Select(row => string.Join('|', row.Values)), Reads.Of(File.ReadAllBytes(file), names: [.. rows[0].Keys]).Records);
        }
    }
}
