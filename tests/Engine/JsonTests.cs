using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using JsonValue = CvmCoverage.Text.JsonValue;

namespace CvmCoverage.Tests;

public class JsonTests
{
    private static readonly string[] Pieces = ["a", "B", " ", "\"", "\\", "/", "\n", "\u0001", "é", "日", "😀", "{", "]", ",", ":"];

    [Fact]
    public void Generated_documents_scan_to_what_System_Text_Json_finds()
    {
        var scanner = new JsonScanner();
        for (int seed = 0; seed < 3000; seed++)
        {
            byte[] text = Encoding.UTF8.GetBytes(Document(new Random(seed)));
            using var expected = JsonDocument.Parse(text);
            Assert.Equal(text.Length, scanner.Scan(text));
            AssertSame(expected.RootElement, scanner.Root(text));
        }
    }

    [Fact]
    public void Damaged_documents_are_refused_just_when_System_Text_Json_refuses_them()
    {
        // That library cannot give the text of half a surrogate pair.
        var scanner = new JsonScanner(allowsHalves: false);
        byte[][] pieces = [.. Pieces.Concat(["0", "-", ".", "e", "+", "}", "[", "\\u12", "nul"]).Select(Encoding.UTF8.GetBytes)];
        int refused = 0;
        for (int seed = 0; seed < 20_000; seed++)
        {
            var random = new Random(seed);
            byte[] damaged = Mutations.Of(Encoding.UTF8.GetBytes(Document(random)), random, pieces);
            byte[] text = Encoding.UTF8.GetBytes($"[{Encoding.UTF8.GetString(damaged)}]");
            bool isValid = Record.Exception(() => ReadAll(text)) is null;
            Assert.True(isValid == (scanner.Scan(text) == text.Length), $"Seed {seed}, valid: {isValid}: {Encoding.UTF8.GetString(text)}");
            refused += isValid ? 0 : 1;
        }

        Assert.InRange(refused, 2000, 19_000);
    }

    [Fact]
    public void The_short_cuts_for_a_logs_plain_records_give_what_the_long_way_gives()
    {
        var scanner = new JsonScanner(allowsHalves: false);
        byte[][] pieces = [.. Pieces.Concat(["0", "-", ".", "e", "}", "\\u0061", "{}"]).Select(Encoding.UTF8.GetBytes)];
        int found = 0;
        for (int seed = 0; seed < 20_000; seed++)
        {
            var random = new Random(seed);
            string Word() => new('a', random.Next(random.Next(4) == 0 ? 80 : 4));
            string Gap() => new(' ', seed % 2 * random.Next(3));
            string Member() => $"{Gap()}\"{Word()}\":{Gap()}" + (random.Next(3) == 0 ? $"{random.Next(1000)}" + new string('0', random.Next(8) == 0 ? 70 : 0) : $"\"{Word()}\"");
            byte[] record = Encoding.UTF8.GetBytes($"{{{string.Join(',', Enumerable.Range(0, random.Next(40)).Select(_ => Member()))}}}");
            record = random.Next(2) == 0 ? record : Mutations.Of(record, random, pieces);
            byte[] text = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(record) + new string(' ', random.Next(100)));

            int end = scanner.Scan(text);
            bool isValid = Record.Exception(() => ReadAll(text)) is null;
            Assert.True(isValid == (end != JsonScanner.Failed && JsonScanner.SkipSpace(text, end) == text.Length), $"Seed {seed}, valid: {isValid}");
            if (isValid)
            {
                using var expected = JsonDocument.Parse(text);
                AssertSame(expected.RootElement, scanner.Root(text));
                if (scanner.TryFindPlain(text, "a"u8, out ReadOnlySpan<byte> value))
                {
                    Assert.Equal(expected.RootElement.GetProperty("a").GetString(), Encoding.UTF8.GetString(value));
                    found++;
                }
            }
        }

        Assert.InRange(found, 2000, 20_000);
    }

    [Theory]
    [InlineData("[", ",", "]")]
    [InlineData("", "\n", "\n")]
    [InlineData("", "", "")]
    public void Records_are_read_back_wherever_the_block_ends(string start, string between, string end)
    {
        var random = new Random(1);
        string[] values = [.. Enumerable.Range(0, 500).Select(_ => $"x{Text(random)}x")];
        IEnumerable<string> records = values.Select(value => new JsonObject { ["other"] = Node(random, 2), ["a"] = value }.ToJsonString(Options(random)));
        byte[] file = Encoding.UTF8.GetBytes(start + string.Join(between, records) + end);
        Assert.Equal(values, Reads.Of(file, trickle: random, names: "a").Records);
    }

    [Fact]
    public void NaN_and_the_infinities_are_values_and_a_message_of_bytes_is_text()
    {
        Assert.Equal(["NaN", "Infinity", "-Infinity"], Reads.Of("{\"a\":NaN}\n{\"a\":Infinity}\n{\"a\":-Infinity}\n", "a").Records);
        Assert.Equal(["hé\u001B"], Reads.Of("{\"MESSAGE\":[104,195,169,27]}\n", "MESSAGE").Records);
    }

    [Fact]
    public void Logfmt_has_quoted_and_missing_values() =>
        Assert.Equal(["1|x \"y\"", "2|", "3|z"], Reads.Of("a=1 b=\"x \\\"y\\\"\"\na=2 c=3\nb=z a=3\n", "a", "b").Records);

    // Half of a surrogate pair shows only when its string is decoded.
    private static void ReadAll(byte[] text)
    {
        for (var reader = new Utf8JsonReader(text); reader.Read();)
        {
            _ = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
        }
    }

    private static void AssertSame(JsonElement expected, JsonValue actual)
    {
        int count = 0;
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                JsonProperty[] properties = [.. expected.EnumerateObject()];
                foreach (JsonValue name in actual)
                {
                    Assert.Equal(properties[count].Name, name.ToString());
                    AssertSame(properties[count++].Value, name.Value);
                }

                Assert.Equal((JsonKind.Object, properties.Length), (actual.Kind, count));
                break;
            case JsonValueKind.Array:
                foreach (JsonValue element in actual)
                {
                    AssertSame(expected[count++], element);
                }

                Assert.Equal((JsonKind.Array, expected.GetArrayLength()), (actual.Kind, count));
                break;
            default:
                Assert.Equal(expected.ValueKind == JsonValueKind.String, actual.IsString);
                Assert.Equal(actual.IsString ? expected.GetString() : expected.GetRawText(), actual.ToString());
                break;
        }
    }

    private static string Document(Random random) => new JsonArray(Node(random, 4), Node(random, 3)).ToJsonString(Options(random));

    private static JsonSerializerOptions Options(Random random) =>
        new() { WriteIndented = random.Next(2) == 0, Encoder = random.Next(2) == 0 ? null : JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static string Text(Random random) => string.Concat(random.GetItems(Pieces, random.Next(random.Next(1, 40))));

    private static JsonNode? Node(Random random, int depth) => random.Next(depth > 0 ? 8 : 5) switch
    {
        0 => null,
        1 => random.Next(2) == 0,
        2 => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64),
        3 => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30)),
        4 => Text(random),
        5 => new JsonArray([.. Enumerable.Range(0, random.Next(4)).Select(_ => Node(random, depth - 1))]),
        _ => new JsonObject(Enumerable.Range(0, random.Next(4)).Select(number => KeyValuePair.Create(Text(random) + number, Node(random, depth - 1)))),
    };
}
