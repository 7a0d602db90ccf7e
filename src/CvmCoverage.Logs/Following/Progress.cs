namespace CvmCoverage.Following;

/// <summary>
/// All that a later run needs besides the estimator, and its saved form, as docs/file-format.md specifies.
/// </summary>
internal sealed class Progress(string parameters)
{
    /// <summary>The cmdlet and the parameters that made the classes, as they would be typed.</summary>
    public string Parameters => parameters;

    /// <summary>Those that are gone come in the order in which they went.</summary>
    public List<Position> Files { get; } = [];

    public KnownEvents Events { get; } = new();

    /// <summary>The classes that -Unique has passed on.</summary>
    public HashSet<ulong> Passed { get; } = [];

    public static CoverageException NoPosition(string what) => new(
        Fault.PositionRequired,
        $"{what} has no position to go on from, so it cannot be used with -Checkpoint or -Wait. "
            + "Name the files with -Path, or pipe in events that have a RecordId.");

    public static Progress FromBytes(byte[] bytes)
    {
        var reader = new SavedReader(new ByteWindow(new MemoryStream(bytes).Read));
        var progress = new Progress(reader.Text() ?? "");
        progress.Files.AddRange(Each(reader, () => ReadPosition(reader)));
        foreach ((ulong id, EventNumbers log) in Each(reader, () => (reader.Word(), new EventNumbers())))
        {
            log.Layers.AddRange(Each(reader, () => ReadRuns(reader)));
            progress.Events.Logs[id] = log;
        }

        progress.Passed.UnionWith(Each(reader, reader.Word));
        reader.Finish();
        return progress;
    }

    public byte[] ToBytes()
    {
        var bytes = new MemoryStream();
        var writer = new SavedWriter(bytes);
        writer.Text(parameters);
        Each(writer, Files, position => Write(writer, position));
        Each(writer, Events.Logs.OrderBy(log => log.Key).ToList(), log =>
        {
            writer.Word(log.Key);
            Each(writer, log.Value.Layers, layer => Write(writer, layer));
        });
        Each(writer, Passed.OrderBy(id => id).ToList(), writer.Word);
        writer.Finish();
        return bytes.ToArray();
    }

    private static void Each<T>(SavedWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Number(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    private static IEnumerable<T> Each<T>(SavedReader reader, Func<T> read)
    {
        for (long left = Number(reader); left > 0; left--)
        {
            yield return read();
        }
    }

    private static long Number(SavedReader reader) =>
        reader.Number(0, EstimatorState.LargestCount, "a number of a position");

    private static void Write(SavedWriter writer, Position position)
    {
        foreach (Fingerprint content in new[] { position.Seen, position.Proof })
        {
            writer.Number(content.Length);
            writer.Word(content.Head);
            writer.Word(content.Tail);
        }

        writer.Word(position.Packed);
        writer.Text(Parts.Cut(position.Path));
        writer.Number(position.Since);
        Array.ForEach([position.IsFinished, position.IsCopy, position.IsGone, position.HasEvents],
            flag => writer.Number(flag ? 1 : 0));
        Array.ForEach([position.Mark.Offset, position.Mark.CodePage, position.Mark.Skip, position.Line,
            position.LastTime], writer.Number);
        writer.Text(Parts.Cut(position.Format));
        Each(writer, position.Context, text => writer.Text(text));
    }

    private static Position ReadPosition(SavedReader reader) => new()
    {
        Seen = new Fingerprint(Number(reader), reader.Word(), reader.Word()),
        Proof = new Fingerprint(Number(reader), reader.Word(), reader.Word()),
        Packed = reader.Word(),
        Path = reader.Text() ?? throw SavedReader.Damaged("a position has no path"),
        Since = reader.Time(),
        IsFinished = Number(reader) == 1,
        IsCopy = Number(reader) == 1,
        IsGone = Number(reader) == 1,
        HasEvents = Number(reader) == 1,
        Mark = new TextMark(Number(reader), (int)reader.Number(0, ushort.MaxValue, "a code page"), Number(reader)),
        Line = Number(reader),
        LastTime = reader.Time(),
        Format = reader.Text() ?? "",
        Context = [.. Each(reader, () => reader.Text(RecordReader.RecordLimit) ?? "")],
    };

    private static void Write(SavedWriter writer, List<EventRun> layer)
    {
        long last = 0;
        Each(writer, layer, run =>
        {
            Array.ForEach(
                [run.First - last, run.Last - run.First, run.Earliest, run.Latest - run.Earliest], writer.Number);
            last = run.Last;
        });
    }

    private static List<EventRun> ReadRuns(SavedReader reader)
    {
        long last = 0;
        List<EventRun> runs = [.. Each(reader, Read)];
        return runs.Count > 0 ? runs : throw SavedReader.Damaged("a log has no events");

        EventRun Read()
        {
            long first = last + reader.Number(0, EstimatorState.LargestCount - last, "an event's number");
            last = first + reader.Number(0, EstimatorState.LargestCount - first, "an event's number");
            long earliest = reader.Time();
            return new EventRun(first, last, earliest, earliest + reader.Time());
        }
    }
}
