namespace CvmCoverage.Following;

/// <summary>A checkpoint's purpose and progress as bytes, as docs/file-format.md specifies.</summary>
internal static class SavedProgress
{
    public static byte[] Write(Progress progress, Purpose purpose)
    {
        var bytes = new MemoryStream();
        var writer = new SavedWriter(bytes);
        writer.Flag(purpose.Selects);
        SavedRecipes.Write(writer, purpose.Selector);
        writer.Flag(purpose.CaseSensitive);
        writer.List(progress.Files, position => Write(writer, position));
        writer.List(progress.Events.Logs.OrderBy(log => log.Key).ToList(), log =>
        {
            writer.Word(log.Key);
            writer.List(log.Value.Layers, layer => Write(writer, layer));
        });
        writer.List(progress.Passed.OrderBy(id => id).ToList(), writer.Word);
        writer.Finish();
        return bytes.ToArray();
    }

    /// <exception cref="CoverageException">The bytes are damaged, or are those of another purpose.</exception>
    public static Progress Read(byte[] bytes, long version, Purpose purpose)
    {
        var reader = new SavedReader(new ByteWindow(new MemoryStream(bytes).Read));
        RequirePurpose(reader, version, purpose);
        var progress = new Progress();
        progress.Files.AddRange(reader.List(() => ReadPosition(reader, version)));
        foreach (ulong id in reader.List(reader.Word))
        {
            progress.Events.Logs[id] = new EventNumbers();
            progress.Events.Logs[id].Layers.AddRange(reader.List(() => ReadRuns(reader)));
        }

        progress.Passed.UnionWith(reader.List(reader.Word));
        reader.Finish();
        return progress;
    }

    private static void RequirePurpose(SavedReader reader, long version, Purpose purpose)
    {
        if (version == 3)
        {
            if (reader.Text() is var words && words != Format3.WordsFor(purpose))
            {
                throw Checkpoint.Mismatch(words ?? "", Format3.WordsFor(purpose));
            }

            return;
        }

        var made = new Purpose(reader.Flag(), SavedRecipes.ReadSelector(reader), reader.Flag());
        if (!made.IsSame(purpose))
        {
            throw Checkpoint.Mismatch(made.ToString(), purpose.ToString());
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
        Array.ForEach([position.IsFinished, position.IsCopy, position.IsGone], writer.Flag);
        writer.Number((int)position.Format);
        Array.ForEach([position.Mark.Offset, position.Mark.CodePage, position.Mark.Skip, position.Line], writer.Number);
        writer.Number(position.Times.Last);
        writer.Number(position.Times.W3CWidth);
        writer.List(position.Context, writer.Text);
        writer.Word(position.Identity.Number);
        Array.ForEach([position.Identity.Birth, position.Change], writer.Number);
        Array.ForEach([position.SkipsLine, position.EndsInLine], writer.Flag);
    }

    private static Position ReadPosition(SavedReader reader, long version)
    {
        var position = new Position
        {
            Seen = new Fingerprint(Number(reader), reader.Word(), reader.Word()),
            Proof = new Fingerprint(Number(reader), reader.Word(), reader.Word()),
            Packed = reader.Word(),
            Path = reader.Text() ?? throw SavedReader.Damaged("a position has no path"),
            Since = reader.Time(),
            IsFinished = reader.Flag(),
            IsCopy = reader.Flag(),
            IsGone = reader.Flag(),
            Format = (FormatKind)reader.Number(0, (int)FormatKind.Evtx, "a file's format"),
            Mark = new TextMark(Number(reader), (int)reader.Number(0, ushort.MaxValue, "a code page"), Number(reader)),
            Line = Number(reader),
            Times = new TimeState(reader.Time(), version == 3 ? 0 : (int)reader.Number(0, int.MaxValue, "a width")),
        };
        if (version == 3)
        {
            position.Format = Format3.KindOf(reader.Text() ?? "");
        }

        position.Context = [.. reader.List(() => reader.Text(RecordReader.RecordLimit) ?? "")];
        if (version > 3)
        {
            position.Identity = new FileIdentity(reader.Word(), reader.Time());
            position.Change = reader.Time();
            position.SkipsLine = reader.Flag();
            position.EndsInLine = reader.Flag();
        }

        return position;
    }

    private static void Write(SavedWriter writer, List<EventRun> layer)
    {
        long last = 0;
        writer.List(layer, run =>
        {
            Array.ForEach(
                [run.First - last, run.Last - run.First, run.Earliest, run.Latest - run.Earliest], writer.Number);
            last = run.Last;
        });
    }

    private static List<EventRun> ReadRuns(SavedReader reader)
    {
        long last = 0;
        List<EventRun> runs = [.. reader.List(Read)];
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
