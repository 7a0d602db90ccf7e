using CvmCoverage.Tests.Support;
using static System.FormattableString;

namespace CvmCoverage.Benchmarks;

/// <summary>Input that a script would take minutes to write.</summary>
public static class MadeUpFiles
{
    private static readonly DateTime Start = new(2026, 3, 2, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Lines of exactly 100 bytes, from six logging statements in random order.</summary>
    public static void WriteLog(string path, int lines)
    {
        var random = new Random(1);
        using var writer = new StreamWriter(path) { NewLine = "\n" };
        for (int i = 0; i < lines; i++)
        {
            (int small, int large) = (random.Next(250), random.Next());
            string message = random.Next(6) switch
            {
                0 => Invariant($"INFO  GET /api/products/{large} returned 200 in {small} ms for user=u{small} with a warm cache"),
                1 => Invariant($"INFO  Cart {large:x8} was updated by user=u{small}, and now holds {small} items in all of its lists"),
                2 => Invariant($"WARN  Slow query on db{small}.shop.example took {large} ms, which is over the agreed limit"),
                3 => Invariant($"WARN  Wrong password for user u{large} from 10.0.{small}.80 port 4{small}, attempt 2 of 5 allowed"),
                4 => Invariant($"ERROR Payment {large:x8} declined by the issuer (code {small}); the order stays open for retry"),
                _ => Invariant($"DEBUG [worker-{small}] shop.cache.Refresher: refreshed {large} entries and evicted none of them"),
            };
            writer.WriteLine(Invariant($"{Start.AddMilliseconds(i * 7L):yyyy-MM-dd HH:mm:ss.fff} {message}").AsSpan(0, 99));
        }
    }

    /// <summary>Lines of exactly 100 bytes, drawn evenly from this many classes.</summary>
    public static void WriteClasses(string path, int lines, int classes)
    {
        var random = new Random(1);
        using var writer = new StreamWriter(path) { NewLine = "\n" };
        for (int i = 0; i < lines; i++)
        {
            writer.WriteLine(Invariant($"/api/products/{random.Next(classes)}").PadRight(99, '-'));
        }
    }

    /// <summary>Each message has a GUID, so none differs from an earlier one only in digits.</summary>
    public static void WriteGuids(string path, int entries)
    {
        var random = new Random(1);
        byte[] id = new byte[16];
        using var writer = new StreamWriter(path) { NewLine = "\n" };
        for (int i = 0; i < entries; i++)
        {
            random.NextBytes(id);
            writer.WriteLine(Invariant($"{Start.AddMilliseconds(i * 7L):yyyy-MM-dd HH:mm:ss.fff} INFO  Order {new Guid(id)} was placed, and is waiting"));
        }
    }

    /// <summary>The lines of an SSH server, in syslog's envelopes.</summary>
    public static void WriteSyslog(string path, int entries)
    {
        var random = new Random(1);
        string[] messages = ["Failed password for root from", "Accepted publickey for deploy from", "Connection closed by"];
        using var writer = new StreamWriter(path) { NewLine = "\n" };
        for (int i = 0; i < entries; i++)
        {
            string source = Invariant($"10.0.{random.Next(256)}.{random.Next(256)} port {random.Next(1024, 65536)}");
            writer.WriteLine(Invariant($"{Start.AddMilliseconds(i * 7L):MMM dd HH:mm:ss} web1 sshd[{1000 + (i / 4 % 30000)}]: {messages[random.Next(messages.Length)]} {source}"));
        }
    }

    /// <summary>One entry in ten has a Java trace of ten lines, so half of the lines are traces.</summary>
    public static void WriteTraces(string path, int entries)
    {
        var random = new Random(1);
        using var writer = new StreamWriter(path) { NewLine = "\n" };
        for (int i = 0; i < entries; i++)
        {
            string message = i % 10 == 0 ? "ERROR Order {0} failed" : "INFO  Order {0} was placed, and is waiting for its payment";
            writer.WriteLine(Invariant($"{Start.AddMilliseconds(i * 7L):yyyy-MM-dd HH:mm:ss.fff} {string.Format(null, message, random.Next())}"));
            if (i % 10 == 0)
            {
                writer.WriteLine(Invariant($"java.lang.IllegalStateException: no price for item {random.Next(999)}"));
                for (int frame = 0; frame < 9; frame++)
                {
                    writer.WriteLine(Invariant($"\tat com.example.shop.Orders.step{frame}(Orders.java:{random.Next(999)})"));
                }
            }
        }
    }

    /// <summary>An array inside one object, all on one line.</summary>
    public static void WriteWrapper(string path, long bytes)
    {
        using var writer = new StreamWriter(path);
        writer.Write("{\"Records\":[{\"eventName\":\"First\"}");
        for (long i = 0; i < bytes / 100; i++)
        {
            writer.Write(Invariant($",{{\"eventName\":\"Name{i % 50}\",\"id\":{i}}}").PadRight(100));
        }

        writer.Write("]}");
    }

    /// <summary>Ten different items in each of this many groups.</summary>
    public static void WriteGroups(string path, int groups) =>
        File.WriteAllLines(path, Enumerable.Range(0, 10 * groups).Select(i => Invariant($"g{i % groups},item{i}")).Prepend("group,item"));

    /// <summary>Returns the number of events.</summary>
    public static long WriteEventLog(string path, long bytes)
    {
        int chunks = (int)(bytes / EvtxFile.ChunkSize);
        long events = 0;
        using FileStream file = File.Create(path);
        file.Position = EvtxFile.HeaderSize;
        foreach (byte[] chunk in EvtxFile.Chunks(MadeUpEvents.Logons(int.MaxValue)).Take(chunks))
        {
            file.Write(chunk);
            events = BitConverter.ToInt64(chunk, 32);
        }

        file.Position = 0;
        file.Write(EvtxFile.Header(chunks, events));
        return events;
    }

    /// <summary>Events of 1,000 users, quoted as Export-Csv quotes them.</summary>
    public static void WriteCsv(string path, long bytes)
    {
        var random = new Random(1);
        using var writer = new StreamWriter(path) { NewLine = "\r\n" };
        writer.WriteLine("\"Time\",\"Id\",\"Level\",\"User\",\"Message\"");
        for (long i = 0, written = 0; written < bytes; i++)
        {
            string row = Invariant($"\"{Start.AddSeconds(i):s}\",\"{random.Next(9000)}\",\"Information\",\"u{random.Next(1000)}\",\"The job {random.Next()} ended, as planned, with no error\"");
            writer.WriteLine(row);
            written += row.Length + 2;
        }
    }
}
