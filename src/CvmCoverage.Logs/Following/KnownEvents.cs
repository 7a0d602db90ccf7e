using System.Runtime.CompilerServices;

namespace CvmCoverage.Following;

/// <summary>The events that have been counted, known by their machine, log, number and time.</summary>
internal sealed class KnownEvents
{
    private static readonly PropertyLedger Names = new(["MachineName", "LogName", "RecordId"]);

    private readonly TextBuffer _value = new();
    private readonly ClassHasher _hasher = new(caseSensitive: false);

    private long _unnumbered;

    /// <summary>By the id of the machine's and the log's names.</summary>
    public Dictionary<ulong, EventNumbers> Logs { get; } = [];

    /// <summary>Notes the parsed event, and tells whether it is met for the first time.</summary>
    [MethodImpl(Hot.Path)]
    public bool IsNew(Records records)
    {
        IFields fields = records.Fields ?? throw Progress.NoPosition("A piped line");
        bool hasField = fields.TryAppend(_value.Clear(), Names.Fields[2]!, nested: false);
        long number = AsciiText.NumberOf(_value.Text);
        if (number < 0)
        {
            _unnumbered++;
            return hasField || records.IsEvent || Logs.Count > 0
                ? true
                : throw Progress.NoPosition("An item with no RecordId");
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

    /// <summary>Ends one file's or pipe's events. It returns a warning if any had no number.</summary>
    /// <param name="expectsAll">A gap in the numbers gets a warning too.</param>
    public string? Settle(bool expectsAll = true)
    {
        (long First, long Last)[] gaps = [.. Logs.Values.SelectMany(log => log.Settle())];
        List<string> warnings = [];
        if (_unnumbered > 0)
        {
            warnings.Add(
                $"{Printable.Count(_unnumbered, "event")} had no RecordId to be known by. Such an event is counted "
                + "each time that it is read, so give each run only the events since the last.");
        }

        if (gaps.Length > 0 && expectsAll)
        {
            warnings.Add(
                $"{Printable.Count(gaps.Sum(gap => gap.Last - gap.First + 1), "event")} seem to be missing, from "
                + $"RecordId {Printable.Number(gaps[0].First)} on. Unless the file was filtered, the log wrapped "
                + "before they were read: read it more often, or make it larger.");
        }

        _unnumbered = 0;
        return warnings.Count == 0 ? null : string.Join(" ", warnings);
    }
}
