using System.Text;

namespace CvmCoverage.Tests;

/// <summary>Files after a crash, appended to, and written by programs that keep to no standard.</summary>
public class FoundFileTests
{
    private static readonly string[] Lines = ["09:14 pump one started", "09:15 café opened", "09:16 pump one failed"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(511)]
    [InlineData(70_000)]
    [InlineData(20_000_000)]
    public void Runs_of_NUL_at_either_end_of_a_line_are_padding(int length)
    {
        string nuls = new('\0', length);
        Assert.Equal(Lines, Reads.Of($"{nuls}{Lines[0]}\n{Lines[1]}{nuls}\r\n{nuls}{Lines[2]}\n{nuls}").Records);
    }

    [Fact]
    public void Any_chain_of_appended_encodings_is_read_whole()
    {
        string text = string.Concat(Lines.Select(line => line + "\r\n"));
        byte[][] ways = [Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes('\uFEFF' + text), Encoding.Unicode.GetBytes(text), Encoding.Unicode.GetBytes('\uFEFF' + text)];
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            byte[][] parts = random.GetItems(ways, random.Next(2, 6));
            Reads reads = Reads.Of([.. parts.SelectMany(part => part)], trickle: seed % 2 == 0 ? random : null);
            Assert.Equal(parts.SelectMany(_ => Lines), reads.Records);
        }
    }

    [Theory]
    [InlineData("a,b\n1,x\nb,a\ny,2\na,b\n3,z\n", "1|x", "2|y", "3|z")]
    [InlineData("a,b\n1,x\n\uFEFF\"a\",\"b\"\n2,y\n", "1|x", "2|y")]
    [InlineData("a,b,c\n1,x\n2,y,z,extra\n3\n", "1|x", "2|y", "3|")]
    [InlineData("a\tb\n1\t5\" disk\n2\t\"open\n3\tshut\"\n", "1|5\" disk", "2|\"open", "3|shut\"")]
    [InlineData("a,b\n1,\"say \\\"hi\\\", ok\"\n2,y\n", "1|say \"hi\", ok", "2|y")]
    [InlineData("a,b\n1,\"C:\\dir\\\"\n2,y\n", "1|C:\\dir\\", "2|y")]
    [InlineData("a,b\n1,\"open\n2,y\n3,\"z\"\n", "1|\"open", "2|y", "3|z")]
    [InlineData("#Fields: a b\n1\t \n2\ty\n", "1|", "2|y")]
    [InlineData("#Version: 1.0\n#Fields: a b\n1\tx y\n2\t-\n", "1|x y", "2|")]
    [InlineData("a,b\r\n#Software: Exchange\r\n#Fields: a,b\r\n1,\"x, y\"\r\n", "1|x, y")]
    [InlineData("#separator \\x09\n#unset_field\t-\n#fields\ta\tb\n#types\tcount\tstring\n1\tx y\n#close\t2026\n", "1|x y")]
    public void A_table_keeps_every_row(string text, params string[] records) => Assert.Equal(records, Reads.Of(text, "a", "b").Records);

    [Fact]
    public void A_long_legend_may_stand_above_a_short_table()
    {
        string legend = string.Concat(Enumerable.Range(0, 90).Select(code => $"{code:D2}\tThe meaning of this code, in words.\n"));
        Assert.Equal(["Started", "Assign"], Reads.Of($"\t\tActivity Log\n\n{legend}\nID,Date,What,Host\n00,1/2/26,Started,\n10,1/2/26,Assign,pc\n", "What").Records);
    }

    [Fact]
    public void An_empty_last_name_in_the_header_of_Event_Viewer_is_Message() => Assert.Equal(
        ["A block is bad."], Reads.Of("Level,Date and Time,Source,Event ID,Task Category,\r\nError,1/2/2026 9:00,Disk,7,None,A block is bad.\r\n", "Message").Records);

    [Theory]
    [InlineData(0x20)]
    [InlineData(0x40)]
    [InlineData(0x80)]
    public void A_reserved_flag_of_gzip_is_refused(byte flag)
    {
        byte[] packed = Reads.Gzip("a line\n"u8);
        packed[3] |= flag;
        Assert.Equal(Fault.DamagedGzip, Reads.FaultOf(() => Reads.Of(packed)));
    }
}
