using System.IO.Compression;
using static System.FormattableString;

namespace CvmCoverage.Benchmarks;

/// <summary>The same requests, by 88,000 users, as lines, gzip, CSV and JSON Lines.</summary>
public static class MadeUpRequests
{
    private static readonly DateTime Start = new(2026, 3, 2, 0, 0, 0, DateTimeKind.Utc);
    private static readonly string[] Pages = ["products", "cart/items", "search/suggestions", "orders", "account/addresses"];

    public static void Write(string folder, int requests)
    {
        var random = new Random(1);
        using var log = new StreamWriter($"{folder}/requests.log") { NewLine = "\n" };
        using var packed = new StreamWriter(new GZipStream(File.Create($"{folder}/requests.log.gz"), CompressionLevel.Optimal));
        using var csv = new StreamWriter($"{folder}/requests.csv") { NewLine = "\n" };
        using var json = new StreamWriter($"{folder}/requests.jsonl") { NewLine = "\n" };
        csv.WriteLine("time,level,method,path,status,ms,user,client,trace");
        for (int i = 0; i < requests; i++)
        {
            string time = Invariant($"{Start.AddMilliseconds(i * 7L):yyyy-MM-ddTHH:mm:ss.fffZ}");
            string path = Invariant($"/api/{Pages[random.Next(Pages.Length)]}/{random.Next(100_000)}");
            string user = Invariant($"u{random.Next(88_000)}");
            string client = Invariant($"10.{random.Next(250)}.{random.Next(250)}.{random.Next(250)}");
            (int status, int ms, long trace) = (random.Next(20) == 0 ? 404 : 200, random.Next(900), random.NextInt64());

            string line = Invariant($"{time} INFO GET {path} returned {status} in {ms} ms for user={user} from {client}");
            log.WriteLine(line);
            packed.Write(line + "\n");
            csv.WriteLine(Invariant($"{time},INFO,GET,{path},{status},{ms},{user},{client},{trace:x16}"));
            json.Write(Invariant($$"""{"time":"{{time}}","level":"INFO","method":"GET","path":"{{path}}","status":{{status}},"""));
            json.WriteLine(Invariant($$""" "ms":{{ms}},"user":"{{user}}","client":"{{client}}"}""").TrimStart());
        }
    }
}
