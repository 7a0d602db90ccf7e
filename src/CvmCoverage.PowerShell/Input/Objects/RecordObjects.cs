using System.Text;

namespace CvmCoverage.Input;

/// <summary>The objects that PowerShell sees of records. Each is made once, and only when it is asked for.</summary>
internal static class RecordObjects
{
    private static readonly string[] OfEntry = Enum.GetNames(typeof(EntryProperty));

    /// <summary>A piped object is passed on as it came.</summary>
    public static object? ToPassOn(Records records) =>
        records is PipedRecords piped ? piped.Piped : ForScripts(records);

    public static object? ForScripts(Records records)
    {
        if (records is PipedRecords piped && !records.Facts.AreEntries)
        {
            return piped.Piped;
        }

        return records.Values.Item ??= records.Facts.AreEntries
            ? EntryOf(records)
            : Typed(Members.FromRecord(records.ToObject()), records);
    }

    private static PSObject EntryOf(Records records)
    {
        var text = new TextBuffer();
        (string? path, long? line) = records.SourceAt(records.Place);
        var entry = new PSObject(new CoverageEntry
        {
            Kind = records.Facts.TryAppend(text, DerivedProperty.Kind) ? Parts.Name(text.Text) : "",
            Path = path,
            LineNumber = line,
            ExceptionMessage = Encoding.UTF8.GetString(records.Facts.Entry.Trace.ExceptionMessage),
            Time = Instant.ToLocal(records.Facts.Time),
            Level = records.Facts.Level.Name() ?? "",
            Message = Encoding.UTF8.GetString(records.Facts.Entry.Message.Text),
            Exception = Encoding.UTF8.GetString(records.Facts.Entry.Trace.Exception),
            Place = Encoding.UTF8.GetString(records.Facts.Entry.Trace.Place),
            Text = Encoding.UTF8.GetString(records.Text.Text),
        });
        for (DerivedProperty field = DerivedProperty.Client; field <= DerivedProperty.Status; field++)
        {
            if (records.Facts.TryAppend(text.Clear(), field))
            {
                entry.Properties.Add(new PSNoteProperty(field.ToString(), text.ToString()), preValidated: true);
            }
        }

        // A record's own field takes the place of any of these but the first few.
        object? own = records is PipedRecords piped ? piped.Piped : Members.FromRecord(records.Fields?.ToObject());
        foreach (string name in Members.Names(own).Except(OfEntry.Skip(1), StringComparer.OrdinalIgnoreCase))
        {
            entry.Properties.Add(new PSNoteProperty(name, ValueOf(own!, name)), preValidated: true);
        }

        return (PSObject)Typed(entry, records)!;
    }

    private static object? ValueOf(object item, string name)
    {
        try
        {
            return new PropertyReader(name).TryRead(item, out object? value) ? value : null;
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            return null;
        }
    }

    private static object? Typed(object? item, Records records)
    {
        if (records.IsEvent)
        {
            ((PSObject)item!).TypeNames.Insert(records.Facts.AreEntries ? 1 : 0, PipedEvent.OwnTypeName);
        }

        return item;
    }
}
