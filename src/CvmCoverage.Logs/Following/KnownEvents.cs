using System.Runtime.CompilerServices;

namespace CvmCoverage.Following;

/// <summary>The events that have been counted, known by their machine, log, number and time.</summary>
internal sealed class KnownEvents
{
    private static readonly PropertyLedger Names = new(["MachineName", "LogName", "RecordId"]);

    private readonly TextBuffer _value = new();
    private readonly ClassHasher _hasher = new(caseSensitive: false);

    /// <summary>By the id of the machine's and the log's names.</summary>
    public Dictionary<ulong, EventNumbers> Logs { get; } = [];

    /// <summary>Notes the parsed event, and tells whether it is met for the first time.</summary>
    [MethodImpl(Hot.Path)]
    public bool IsNew(Records records)
    {
        IFields fields = records.Fields ?? throw Progress.NoPosition("A piped line");
        fields.TryAppend(_value.Clear(), Names.Fields[2]!, nested: false);
        long number = AsciiText.NumberOf(_value.Text);
        if (number < 0)
        {
            throw Progress.NoPosition("An item with no RecordId");
        }

        fields.TryAppend(_value.Clear(), Names.Fields[0]!, nested: true);
        _value.Append(Parts.Separator);
        fields.TryAppend(_value, Names.Fields[1]!, nested: true);
        _hasher.TryHash(_value.Text, out ulong id);
        if (!Logs.TryGetValue(id, out EventNumbers? log))
        {
            Logs[id] = log = new EventNumbers();
        }

        return log.Add(number, records.Facts.Time);
    }

    /// <summary>
    /// Ends one file's or pipe's events. It returns a warning if they have left a gap in the numbers.
    /// </summary>
    public string? Settle()
    {
        (long First, long Last)[] gaps = [.. Logs.Values.SelectMany(log => log.Settle())];
        return gaps.Length == 0 ? null
            : $"{Printable.Count(gaps.Sum(gap => gap.Last - gap.First + 1), "event")} seem to be missing, from "
                + "RecordId "
                + $"{Printable.Number(gaps[0].First)} on. Unless the file was filtered, the log wrapped before they "
                + "were read: "
                + "read it more often, or make it larger.";
    }
}
