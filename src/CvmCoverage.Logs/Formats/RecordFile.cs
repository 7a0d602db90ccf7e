namespace CvmCoverage.Formats;

/// <summary>A file whose encoding and format are known, ready to be read block by block.</summary>
internal sealed class RecordFile
{
    /// <param name="bytes">The file.</param>
    /// <param name="name">Its name or path, whose extension is a hint.</param>
    /// <param name="options">What the user said about it.</param>
    /// <param name="wanted">The properties to read. With none, its records are its lines.</param>
    public RecordFile(FileBytes bytes, string name, ReadOptions options, PropertyLedger wanted)
    {
        IsPipe = bytes.IsPipe;
        Wanted = wanted;
        Origin = new Origin(name, options, bytes.LastChange);
        string packing = bytes.IsPacked ? "gzip, " : "";
        if (EventLogSource.IsEventLog(bytes.Window))
        {
            Source = new EventLogSource(bytes);
            Format = EvtxReader.Format;
            Description = packing + Format.Description;
        }
        else
        {
            var text = new TextSource(bytes, options.Encoding);
            Source = text;
            Format = FormatSniffer.Detect(text.Preview, Origin, wanted);
            text.Cutter = Format.Cutter;
            Origin = WithOrder(Origin, text.Preview);
            Description = $"{packing}{text.Encoding.WebName}, {Format.Description}";
        }

        Bookmark = new Bookmark(Source, Format);
    }

    /// <summary>A file whose lines come down a pipeline, and are handed in as blocks.</summary>
    /// <param name="start">Its first lines.</param>
    public RecordFile(byte[] start, Origin origin, PropertyLedger wanted)
    {
        IsPipe = true;
        Wanted = wanted;
        Origin = WithOrder(origin, _ => start);
        Source = new NoSource();
        Format = FormatSniffer.Detect(_ => start, origin, wanted);
        Description = Format.Description;
        Bookmark = new Bookmark(Source, Format);
    }

    public IBlockSource Source { get; }

    public RecordFormat Format { get; }

    public Bookmark Bookmark { get; }

    public PropertyLedger Wanted { get; }

    public Origin Origin { get; }

    public bool IsPipe { get; }

    /// <summary>The packing, encoding, format and delimiter.</summary>
    public string Description { get; }

    /// <summary>It has been read to its end.</summary>
    public bool IsDone { get; set; }

    /// <summary>A fault came in the middle of a block, so more has been counted than the bookmark shows.</summary>
    public bool IsTorn { get; set; }

    public RecordReader NewReader(PropertyLedger ledger)
    {
        RecordReader reader = Format.NewReader(ledger, Origin);
        reader.Source = Format;
        return reader;
    }

    /// <summary>Call it once, after the last block. It returns a warning about the encoding, if any.</summary>
    public string? Conclude() => Source.Conclude(Bookmark.Findings);

    /// <summary>The names in the first record that can be read, if it is near the start.</summary>
    public string[] FieldNames()
    {
        var block = new Block { FirstLine = 1 };
        Source.Fill(block, 4 * ByteWindow.UsualSize);
        RecordReader reader = NewReader(Wanted);
        reader.Open(block, Format.Context);
        List<string> names = [];

        // Each kind of event has values of its own.
        while ((names.Count == 0 || reader.IsEvent) && reader.Read())
        {
            names.AddRange(reader.Parse() ? reader.Fields?.Names ?? [] : []);
        }

        return [.. names.Concat(reader is TableReader table ? table.Names : []).Distinct()];
    }

    private static Origin WithOrder(Origin origin, Func<int, byte[]> preview)
    {
        if (!origin.Options.Entries && !origin.Options.Times.AreNeeded)
        {
            return origin;
        }

        byte[] start = preview(ByteWindow.UsualSize);
        DateOrder known = origin.Rules.Orders.Find(start, new ShapeMatch(origin.Rules));
        return origin with
        {
            Order = known == DateOrder.None ? DateOrder.Any.Narrow(start,
            origin.Rules.Stamps) : known
        };
    }

    private sealed class NoSource : IBlockSource
    {
        public Doubt? Doubt => null;

        public void Fill(Block block, int size) => block.IsLast = true;

        public string? Conclude(Findings findings) => null;
    }
}
