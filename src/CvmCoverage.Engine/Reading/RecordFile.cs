using CvmCoverage.Reporting;

namespace CvmCoverage.Reading;

/// <summary>A file whose encoding and format are known, ready to be read block by block.</summary>
internal sealed class RecordFile
{
    /// <param name="bytes">The file.</param>
    /// <param name="name">Its name or path, whose extension is a hint.</param>
    /// <param name="options">What the user said about it.</param>
    /// <param name="wanted">The properties to read. With none, its records are its lines.</param>
    public RecordFile(FileBytes bytes, string name, ReadOptions options, PropertyLedger wanted)
    {
        (IsPipe, Wanted) = (bytes.IsPipe, wanted);
        string packing = bytes.IsPacked ? "gzip, " : "";
        if (EventLogSource.IsEventLog(bytes.Window))
        {
            (Source, Format) = (new EventLogSource(bytes), EventReader.Format(wanted.Names));
            Description = packing + Format.Description;
        }
        else
        {
            var text = new TextSource(bytes, options.Encoding);
            (Source, Format) = (text, FormatSniffer.Detect(text, name, options, wanted.Names));
            Description = $"{packing}{text.Encoding.WebName}, {Format.Description}";
        }

        Bookmark = new Bookmark(Source, Format.Context);
    }

    public IBlockSource Source { get; }

    public RecordFormat Format { get; }

    public Bookmark Bookmark { get; }

    public PropertyLedger Wanted { get; }

    public bool IsPipe { get; }

    /// <summary>The packing, encoding, format and delimiter.</summary>
    public string Description { get; }

    /// <summary>Call it once, after the last block. It returns a warning about the encoding, if any.</summary>
    public string? Conclude() => Source.Conclude(Bookmark.Findings);

    /// <summary>The names in the first record that can be read, if it is near the start.</summary>
    public string[] FieldNames()
    {
        var block = new Block { FirstLine = 1 };
        Source.Fill(block, 4 * ByteWindow.UsualSize);
        if (Format.NewReader(Wanted) is not FieldReader reader)
        {
            return [];
        }

        reader.Open(block, Format.Context);
        _ = reader.Read() && reader.TryDecode(out _);
        List<string> names = [.. reader.FieldNames];

        // Each kind of event has values of its own.
        while (reader is EventReader && reader.Read())
        {
            names.AddRange(reader.TryDecode(out _) ? reader.FieldNames : []);
        }

        return [.. names.Distinct()];
    }
}
