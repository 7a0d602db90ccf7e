using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Xunit.Abstractions;

namespace CvmCoverage.Tests;

/// <summary>Every field of every event, against libevtx's evtxexport.</summary>
public class EventLogPeerTests(ITestOutputHelper output)
{
    private const string Peer = "/usr/bin/evtxexport";

    // Written out again here, so that a slip in the reader's own table shows.
    private static readonly string[] Places =
    [
        "ProviderName Provider Name", "ProviderId Provider Guid", "Id EventID", "Qualifiers EventID Qualifiers", "Version Version", "Level Level",
        "Task Task", "Opcode Opcode", "Keywords Keywords", "RecordId EventRecordID", "TimeCreated TimeCreated SystemTime", "MachineName Computer",
        "LogName Channel", "UserId Security UserID", "ProcessId Execution ProcessID", "ThreadId Execution ThreadID",
        "ActivityId Correlation ActivityID", "RelatedActivityId Correlation RelatedActivityID",
    ];

    [PeerTheory(needsData: false)]
    [InlineData("tests/Module/Events/Security.evtx")]
    public void On_our_own_log(string name) => Compare(Path.Combine(SharedData.RepositoryRoot(), name));

    // The peer cannot read the other two.
    [PeerTheory(needsData: true)]
    [InlineData("system-7601")]
    [InlineData("pnp-dirty")]
    [InlineData("exported")]
    public void On_real_logs(string name) => Compare(SharedData.PathOf($"evtx/{name}.evtx"));

    private static XElement[] Export(string path)
    {
        using Process peer = Process.Start(new ProcessStartInfo(Peer, ["-f", "xml", path]) { RedirectStandardOutput = true })!;
        string text = Printable(peer.StandardOutput.ReadToEnd());
        return [.. Regex.Matches(text, "(?s)<Event .*?</Event>").Select(match => XElement.Parse(match.Value))];
    }

    // XML can hold no control characters.
    private static string Printable(string text) => Regex.Replace(text, @"[\x00-\x09\x0B-\x1F]", "");

    private static IEnumerable<(string Name, string Text)> Fields(XElement record)
    {
        XNamespace space = record.Name.Namespace;
        foreach (string[] place in Places.Select(each => each.Split(' ')))
        {
            XElement? element = record.Element(space + "System")!.Element(space + place[1]);
            yield return (place[0], (place.Length == 2 ? element?.Value : element?.Attribute(place[2])?.Value) ?? "");
        }

        int position = 0;
        foreach (XElement data in record.Elements(space + "EventData").Elements())
        {
            string name = data.Name.LocalName is "Data" or "ComplexData" ? data.Attribute("Name")?.Value ?? $"{position++}" : data.Name.LocalName;
            yield return ($"EventData.{name}", data.Value);
        }

        foreach (XElement data in record.Elements(space + "UserData").Elements().Descendants().Where(each => !each.HasElements))
        {
            yield return ($"UserData.{data.Name.LocalName}", data.Value);
        }
    }

    // The peer writes GUIDs in capitals, hex with leading zeros, and times with nine digits.
    private static string AsWeWriteIt(string name, string text) => text switch
    {
        "" => "",
        _ when name == "Keywords" => Convert.ToInt64(text, 16).ToString(CultureInfo.InvariantCulture),
        _ when name == "TimeCreated" => DateTime.Parse(text, CultureInfo.InvariantCulture).ToString("o", CultureInfo.InvariantCulture),
        _ when !name.Contains('.') && Guid.TryParse(text, out Guid id) => id.ToString(),
        _ when Guid.TryParseExact(text, "B", out Guid id) => id.ToString("B"),
        _ => Regex.Replace(text, @"^(0x)0+(?=[0-9a-f]+$)|^(\d{4}-\S+\.\d{7})00(?=Z$)", "$1$2"),
    };

    private void Compare(string path)
    {
        (string Name, string Text)[][] expected = [.. Export(path).Select(record => Fields(record).ToArray())];
        byte[] log = File.ReadAllBytes(path);
        Dictionary<string, List<string?>> read = expected.SelectMany(fields => fields).Select(field => field.Name).Distinct()
            .ToDictionary(name => name, name => Reads.Of(log, names: name).Records);
        Assert.Equal(expected.Length, read["Id"].Count);

        string[] differences =
        [
            .. from index in Enumerable.Range(0, expected.Length)
               from field in expected[index]
               let ours = Printable(read[field.Name][index]!).Trim()
               where ours != field.Text.Trim() && ours != AsWeWriteIt(field.Name, field.Text.Trim())
               select $"event {index}, {field.Name}: '{ours}', not '{field.Text}'",
        ];
        output.WriteLine($"{expected.Sum(fields => fields.Length)} fields of {expected.Length} events");
        Assert.True(differences.Length == 0, $"{differences.Length} differ:\n{string.Join('\n', differences.Take(20))}");
    }

    private sealed class PeerTheoryAttribute : TheoryAttribute
    {
        public PeerTheoryAttribute(bool needsData) => Skip = !File.Exists(Peer) ? "evtxexport is absent." : needsData ? SharedData.SkipReason : null;
    }
}
